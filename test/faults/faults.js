// What can go wrong, and when. A seed decides all of a trial.
import * as fc from 'fast-check';
import { FILES, TEST_FILES } from './fixture.js';

const EVERYWHERE = ['web', 'android', 'ios'];
const SOURCES = Object.keys(FILES);

/** False if it is not running just then. */
function killChild({ host }, pattern) {
  const victims = host.family.alive().filter(({ command }) => pattern.test(command));
  for (const { pid } of victims) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch {
      // It has ended by itself.
    }
  }
  return victims.length > 0;
}

/** The saboteur says when it has carried one out. */
const order = (what) => ({ isOrder: true, strike: (trial) => trial.host.order(what, trial.plan) });

/** `strike` is tried again for as long as it returns false. */
export const FAULTS = {
  'kill the app': {
    on: EVERYWHERE,
    async strike(trial) {
      const app = trial.lane.lab?.device.app();
      if (!app) return killChild(trial, /--type=renderer/);
      if (app.pid === undefined) return false;
      await app.kill();
    },
  },
  'kill the browser': {
    on: ['web'],
    strike: (trial) => killChild(trial, /^(?!.*--type=).*--remote-debugging-pipe/),
  },
  'kill adb': { on: ['android'], strike: ({ lane }) => lane.lab.restartAdb() },
  'kill the server': { on: EVERYWHERE, strike: ({ host }) => host.kill() },
  'drop the socket': { on: EVERYWHERE, ...order('drop') },
  'delay the socket': { on: EVERYWHERE, ...order('delay') },
  'garble what the app sends': { on: EVERYWHERE, ...order('garbleIn') },
  'garble what the app gets': { on: EVERYWHERE, ...order('garbleOut') },
  'spin the JS thread': { on: EVERYWHERE, ...order('spin') },
  'edit a file': {
    on: EVERYWHERE,
    changesFiles: true,
    strike: ({ lane, plan: { victim, at } }) =>
      lane.project.write({ [victim]: at < 0.5 ? `\n\n${FILES[victim]}` : `${FILES[victim]}\nconst = ;` }),
  },
  'delete a file': {
    on: EVERYWHERE,
    changesFiles: true,
    strike: ({ lane, plan: { victim, at } }) => lane.project.write({ [at < 0.3 ? '.insitu' : victim]: null }),
  },
  'fail writes': {
    on: EVERYWHERE,
    isOrder: true,
    strike: ({ host, lane, plan }) =>
      host.order('failWrites', {
        folders: [lane.project.root, lane.env.HOME],
        ...(plan.at < 0.7
          ? { call: 'writeFileSync', code: 'ENOSPC' }
          : { call: 'renameSync', code: 'EROFS' }),
      }),
  },
  cancel: { on: EVERYWHERE, strike: ({ host }) => host.cancel() },
};

export function faultsOn(platform) {
  return Object.keys(FAULTS).filter((name) => FAULTS[name].on.includes(platform));
}

const oneIn = (count) => fc.nat(count - 1).map((number) => number === 0);
const share = fc.nat(999).map((number) => number / 1000);

/** The fault strikes `wait` ms after the run's event number `tick`. */
export async function planOf(seed, platform) {
  const plans = fc.record({
    fault: fc.constantFrom(...faultsOn(platform)),
    host: oneIn(5).map((isCli) => (isCli ? 'cli' : 'server')),
    files: fc.oneof(fc.constant(TEST_FILES), fc.subarray(TEST_FILES, { minLength: 1 })),
    update: oneIn(3),
    progress: fc.oneof({ weight: 4, arbitrary: share }, { weight: 1, arbitrary: fc.constant(0) }),
    jitter: share,
    stopsFirst: oneIn(4),
    victim: fc.constantFrom(...SOURCES),
    at: share,
    ms: fc.constantFrom(30, 300, 1_500, 9_000),
    noise: fc.array(fc.nat(255), { minLength: 1, maxLength: 8 }),
  });
  const [{ progress, jitter, ...plan }] = await fc.sample(plans, { seed, numRuns: 1, unbiased: true });
  const tick = 1 + Math.floor(progress * 15 * plan.files.length);
  // Metro and the app start between the first two events.
  return { seed, platform, ...plan, tick, wait: Math.round(jitter * (tick === 1 ? 1_500 : 30)) };
}
