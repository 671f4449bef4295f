import assert from 'node:assert/strict';
import { runCli, runJson } from '../support/cli.js';
import { useEngine } from '../support/engine.js';
import { useProject } from '../support/project.js';

const web = (more) => ({ platform: 'web', ...more });
const sleeping = (ms) => `it('sleeps', () => new Promise((wake) => setTimeout(wake, ${ms})));`;
const FILES = {
  'insitu.config.json': JSON.stringify({ targets: { one: web(), two: web(), pool: web({ devices: 2 }) } }),
  'a.insitu.ts': `it('tells', () => console.log(location.port)); // ${'The largest file. '.repeat(9)}`,
  'b.insitu.ts': "it('fails', () => expect(1).toBe(2)); it.skip('is skipped', () => {});",
  'c.insitu.ts': `${sleeping(1500)} it('tells', () => console.log(location.port));`,
  'd.insitu.tsx': `import { render } from 'react-native-insitu'; it('renders', () => render(<></>));`,
  'held/forever.insitu.ts': "it('holds', () => new Promise(() => {}), 0);",
};
const SUITE = ['a.insitu.ts', 'b.insitu.ts', 'c.insitu.ts', 'd.insitu.tsx'];

describe('several browsers', () => {
  const project = useProject(FILES);
  const live = useEngine(project);
  const started = ({ events }) => events.filter(({ type }) => type === 'file-start').map(({ file }) => file);

  it('share the files of a pool, longest first, with the results of one', async () => {
    const [single, first] = [
      await live.run(SUITE, { target: 'one' }),
      await live.run(SUITE, { target: 'pool' }),
    ];
    const second = await live.run(SUITE, { target: 'pool' });
    for (const run of [first, second])
      assert.deepEqual([run.status, run.outcomes.sort()], [single.status, single.outcomes.sort()]);
    assert.deepEqual(
      [started(first)[0], started(second)[0]],
      [SUITE[0], SUITE[2]].map((name) => project.path(name)),
    );
    assert.equal(new Set([...first.logs, ...second.logs]).size, 2);
  });

  it('let one target run while another is busy, and have runs on one target take turns', async () => {
    const stop = new AbortController();
    const began = Promise.withResolvers();
    const onEvent = ({ type }) => type === 'test-start' && began.resolve();
    const held = live.run(['held'], { target: 'one', signal: stop.signal, onEvent });
    await began.promise;
    let hasBegun = false;
    const queued = live.run(['d.insitu.tsx'], { target: 'one', onEvent: () => (hasBegun = true) });
    assert.equal((await live.run(['d.insitu.tsx'], { target: 'pool' })).status, 'passed');
    assert.equal(hasBegun, false);
    stop.abort();
    assert.deepEqual([(await held).status, (await queued).status], ['cancelled', 'passed']);
  });

  it('end a run that is cancelled in the queue at once, and leave the one before it running', async () => {
    const [holding, waiting] = [new AbortController(), new AbortController()];
    const began = Promise.withResolvers();
    const onEvent = ({ type }) => type === 'test-start' && began.resolve();
    const held = live.run(['held'], { target: 'one', signal: holding.signal, onEvent });
    await began.promise;
    const queued = live.run(['d.insitu.tsx'], { target: 'one', signal: waiting.signal });
    waiting.abort();
    const first = await Promise.race([queued, held.then(() => 'the run before it ended')]);
    holding.abort();
    assert.deepEqual([first.status, (await held).status], ['cancelled', 'cancelled']);
  });

  it('leave a running test alone when its target is warmed up in another way', async () => {
    const began = Promise.withResolvers();
    const onEvent = ({ type }) => type === 'test-start' && began.resolve();
    const running = live.run(['c.insitu.ts'], { target: 'one', onEvent });
    await began.promise;
    await live.engine.warmUp({ target: 'one', headed: true });
    assert.deepEqual((await running).outcomes, ['sleeps: passed', 'tells: passed']);
  });

  it('all stop at the first failure with --bail, which is no interruption', async () => {
    project.write({
      'bail.insitu.ts':
        "it('fails or holds', () => (innerWidth === 393 ? expect(1).toBe(2) : new Promise(() => {})), 0);",
      'bail.json': JSON.stringify({
        targets: { one: web(), two: web({ viewport: { width: 300, height: 300 } }) },
      }),
    });
    const flags = ['--config', 'bail.json', '--bail', '--target', 'two', '--target', 'one'];
    const { code, report, tests } = await runJson(project.root, ['bail.insitu.ts', ...flags]);
    assert.deepEqual([code, report.wasInterrupted], [1, false]);
    assert.deepEqual(
      tests.map(({ target, status }) => `${target}: ${status}`),
      ['two: pending', 'one: failed'],
    );
  });

  it('keep their results when neither the trace nor the timings can be written', async () => {
    const obstacles = { '.insitu/trace.json': null, '.insitu/timings': null };
    project.write(obstacles);
    project.write({ '.insitu/trace.json/in-the-way': '', '.insitu/timings': '' });
    const { code, outcomes, output } = await runJson(project.root, ['d.insitu.tsx', '--trace']);
    project.write(obstacles);
    assert.match(output, /Could not write the trace/);
    assert.deepEqual([outcomes, code], [['renders: passed'], 2]);
  });

  it('each have their row in a trace, whose spans nest', async () => {
    const { output } = await runCli(project.root, ['run', '--trace', '--target', 'pool', ...SUITE]);
    assert.match(output, /Trace: .*trace\.json/);
    const spans = JSON.parse(project.read('.insitu/trace.json')).traceEvents.filter(({ ph }) => ph === 'X');
    const named = (name) =>
      spans.find((span) => span.name === name) ?? assert.fail(`no span is named ${name}`);
    const holds = (outer, inner) => outer.ts <= inner.ts && inner.ts + inner.dur <= outer.ts + outer.dur + 1;
    for (const name of ['Start Node', 'Start Metro', 'Launch the app']) assert.ok(named(name).dur > 0);
    assert.ok(holds(named('d.insitu.tsx'), named('renders')) && holds(named('renders'), named('render()')));
    for (const a of spans) {
      const overlapping = spans.filter((b) => b.tid === a.tid && a.ts < b.ts && b.ts < a.ts + a.dur - 1);
      for (const b of overlapping) assert.ok(holds(a, b), `${b.name} sticks out of ${a.name}`);
    }
  });
});
