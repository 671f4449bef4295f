// Stand-in devices that Insitu launches by itself, through adb or xcrun.
import assert from 'node:assert/strict';
import { envFor, startAndroid, startIos } from '../phone/index.js';
import { assertAllPassed, runCli, runJson } from '../support/cli.js';
import { CHECKOUT, Project, source } from '../support/project.js';

export const APP_ID = 'com.shop';

/** Runs `work` with a device that has the app, and with `options` for the CLI that let it see no other. */
export async function withDevice(platform, { app, ...device }, work) {
  const lab = await (platform === 'android' ? startAndroid : startIos)({
    devices: [{ apps: [{ id: APP_ID, ...app }], ...device }],
  });
  try {
    return await work(lab, { env: envFor(lab) });
  } finally {
    await lab.stop();
  }
}

export function targetsFor(platform, more) {
  return { [platform]: { platform, appId: APP_ID, ...more } };
}

/** The documented way to check an app of one's own. */
export function runConformance(app, platform, options) {
  return runCli(app.root, [app.root, '--target', platform], {
    ...options,
    bin: `${CHECKOUT}/scripts/conformance.js`,
  }).then(assertAllPassed);
}

/** Declares the tests that are the same on both platforms. */
export function describeLaunched(platform) {
  describe(`launched on the stand-in for ${platform}`, function () {
    this.timeout(600_000);
    let project;
    afterEach(() => project.remove());

    function create(files, { copyOf, ...config } = {}) {
      project = new Project(files, { copyOf });
      const base = copyOf ? JSON.parse(project.read('insitu.config.json')) : {};
      project.write({
        'insitu.config.json': JSON.stringify({ ...base, ...config, targets: targetsFor(platform) }),
      });
    }

    it('passes test/conformance in one launch', () => {
      create({}, { copyOf: 'test/conformance' });
      return withDevice(platform, { display: { edgeToEdge: platform === 'ios' } }, async (lab, options) => {
        assertAllPassed(await runCli(project.root, ['run'], options));
        assert.deepEqual([lab.device.app(APP_ID).launchCount, lab.device.display.fontScale], [1, 1]);
      });
    });

    it('loses one test to a thread that spins, and none to one that is only busy', () => {
      const seconds = platform === 'android' ? 30 : 7;
      create({
        'a.insitu.ts': source`
          it('is busy', () => { for (const end = Date.now() + ${seconds * 1000}; Date.now() < end; ); }, 90000);
          it('spins', () => { for (;;); }, 100);
          it('comes after', () => {});
        `,
      });
      return withDevice(platform, {}, async (lab, options) => {
        const { outcomes, tests } = await runJson(project.root, [], options);
        assert.deepEqual(outcomes, ['is busy: passed', 'spins: failed', 'comes after: passed']);
        assert.match(tests[1].failureMessages[0], /never yielded/);
        assert.equal(lab.device.app(APP_ID).launchCount, 2);
      });
    });

    it('applies `export const launch` before its file, and puts permissions back', () => {
      const launch =
        "{ delete: true, permissions: { location: 'always' }, launchArgs: { mode: 'a b', odd: '$(exit 9); \\'x' } }";
      create({
        'index.js': "require('react-native').AppRegistry.registerComponent('App', () => () => null);",
        'a.insitu.ts': `export const launch = ${launch} as const;\nit('asks for what is in force', () => device.launchApp(${launch}));`,
        'b.insitu.ts':
          "it('asks for what is not', () => expect(device.launchApp({ delete: true })).rejects.toThrow('export const launch'));",
        'c.insitu.ts':
          "export const launch = { permissions: { teleport: 'YES' } };\nit('asks too much', () => {});",
      });
      const app = {
        permissions: ['android.permission.ACCESS_FINE_LOCATION'],
        preferences: { token: 'secret' },
      };
      return withDevice(platform, { app }, async (lab, options) => {
        const { outcomes, tests } = await runJson(project.root, [], options);
        assert.deepEqual(outcomes, [
          'asks for what is in force: passed',
          'asks for what is not: passed',
          'asks too much: failed',
        ]);
        assert.match(tests[2].failureMessages[0], /The permission 'teleport' cannot be set/);

        const calls = (lab.calls ?? lab.device.calls).map((call) => [call].flat().join(' ')).join('\n');
        if (platform === 'android') {
          assert.match(calls, /pm clear[^]*pm grant \S+ \S+FINE_LOCATION[^]*--es mode '?a b/);
          assert.deepEqual(
            [lab.device.preferences(APP_ID), [...lab.device.app(APP_ID).permissions]],
            [{}, []],
          );
        } else {
          assert.match(calls, /uninstall[^]*install[^]*privacy \S+ grant location-always[^]*-mode a b/);
          assert.deepEqual(lab.device.privacy, { [`${APP_ID} location-always`]: 'reset' });
        }
      });
    });
  });
}
