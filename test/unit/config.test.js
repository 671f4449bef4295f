import assert from 'node:assert/strict';
import { describeProblem } from '../../extension/common/errors.ts';
import { loadConfig } from '../../extension/engine/config/load.ts';
import { Folder } from '../support/project.js';

describe('config', () => {
  let folder;
  beforeEach(() => (folder = new Folder()));
  afterEach(() => folder.remove());

  const load = (files) => {
    folder.write(files);
    return loadConfig(folder.root);
  };
  const complaint = (files) =>
    load(files).then(
      () => assert.fail('It loaded.'),
      ({ problem }) => describeProblem(problem).replaceAll(folder.path('/'), ''),
    );

  it('is optional', async () => {
    assert.partialDeepStrictEqual(await load({}), {
      setupFiles: [],
      timeout: 10_000,
      actionTimeout: 5_000,
      isolation: 'modules',
    });
  });

  for (const [name, template] of Object.entries({
    'insitu.config.ts':
      "import { defineConfig } from 'react-native-insitu/config';\nexport default defineConfig({ timeout: N as number });",
    'insitu.config.mts': 'export default { timeout: await Promise.resolve(N) };',
    'insitu.config.js':
      "const { defineConfig } = require('react-native-insitu/config');\nmodule.exports = defineConfig({ timeout: N });",
    'insitu.config.mjs': 'export default { timeout: N };',
    'insitu.config.cjs': 'module.exports = { timeout: N };',
    'insitu.config.json': '{ /* slow phones */ "timeout": N, }',
  })) {
    it(`loads ${name}, with a byte-order mark, and again after an edit`, async () => {
      for (const timeout of [1, 2]) {
        assert.equal((await load({ [name]: `\uFEFF${template.replace('N', timeout)}` })).timeout, timeout);
      }
    });
  }

  it('finds setup files beside the config', async () => {
    const { setupFiles } = await load({
      'insitu.config.json': '{ "setupFiles": ["./setup"] }',
      'setup.tsx': '',
    });
    assert.deepEqual(setupFiles, [folder.path('setup.tsx')]);
  });

  it('finds a binary from the config, wherever that is', async () => {
    const targets = { a: { platform: 'android', binaryPath: '../shop.apk', external: false } };
    folder.write({ 'ci/insitu.json': JSON.stringify({ targets }) });
    const config = await loadConfig(folder.root, folder.path('ci/insitu.json'));
    assert.equal(config.targets.a.binaryPath, folder.path('shop.apk'));
  });

  for (const [config, expected] of [
    [{ timeot: 1 }, /^Unknown key `timeot` in insitu.config.json.\nDid you mean `timeout`\?$/],
    [{ colour: 1 }, /^Unknown key `colour` in insitu.config.json.\nRemove it. The keys there are targets, /],
    [
      { timeout: '5s' },
      /^`timeout` in insitu.config.json cannot be "5s".\nSet it to a whole number of milliseconds/,
    ],
    [{ actionTimeout: -1 }, /^`actionTimeout` in insitu.config.json cannot be -1/],
    [{ screenshots: { threshold: 2 } }, /^`screenshots.threshold` .*\nSet it to a number from 0 to 1/],
    [{ screenshots: { mask: ['clock'] } }, /^`screenshots.mask.*\nSet it to { id: 'clock' }/],
    [{ variants: { dark: { appearence: 'dark' } } }, /Did you mean `appearance`/],
    [{ variants: { 'a/b': { appearance: 'dark' } } }, /^`variants.*\nSet it to a name/],
    [{ targets: { a: { platform: 'web', devices: 0 } } }, /Set it to a number of browsers from 1/],
    [{ isolation: true }, /Set it to 'modules', 'reload' or 'relaunch'/],
    [{ setupFiles: './a.ts' }, /^`setupFiles` .*\nSet it to a list of paths/],
    [{ setupFiles: ['./a.ts'] }, /^`setupFiles` in insitu.config.json names '.\/a.ts', and there is no file/],
    [{ targets: {} }, /^`targets` .*\nSet it to an object that names at least one target/],
    [{ targets: [{ platform: 'web' }] }, /^`targets` in insitu.config.json cannot be Array/],
    [{ targets: { a: 'web' } }, /^`targets.a` .*\nSet it to an object/],
    [{ targets: { '../a': { platform: 'web' } } }, /Set it to a name made of letters/],
    [
      { targets: { a: { platform: 'tv' } } },
      /^`targets.a.platform` in insitu.config.json cannot be "tv".\nSet it to .*'web'/,
    ],
    [
      { targets: { a: { platform: 'web', viewport: { width: 1 } } } },
      /^`targets.a.viewport.height` is missing/,
    ],
    [
      { targets: { a: { platform: 'web', viewport: { width: 1, heigth: 1 } } } },
      /`targets.a.viewport.heigth`.*\nDid you mean `height`/,
    ],
    ...[
      [{ platform: 'android', simulator: 'iPhone 17' }, /^Unknown key `targets.a.simulator`/],
      [{ platform: 'android', appId: 'com.shop; reboot' }, /Set it to an app's id/],
      [{ platform: 'ios', binaryPath: 'shop.apk' }, /Set it to the path of an .app folder/],
      [{ platform: 'ios', lan: '0.0.0.0' }, /Set it to true, or this computer's IPv4 address/],
      [{ platform: 'android', avd: 'a', serial: 'b' }, /^`targets.a` in \S+ has both `avd` and `serial`/],
      [{ platform: 'android', devices: ['a', 'a'] }, /or a list of different devices/],
      [{ platform: 'android', devices: 2, avd: 'a' }, /has both `devices` and `avd`/],
      [{ platform: 'ios', simulator: 'a', device: 'b' }, /has both `simulator` and `device`/],
      [{ platform: 'ios', simulator: 'a', lan: true }, /has both `lan` and `simulator`/],
      [{ platform: 'ios', external: true, appId: 'a' }, /has both `external` and `appId`/],
      [{ platform: 'ios', launcher: 'expo-go', build: 'make' }, /Expo Go is not built from the project/],
      [{ platform: 'ios', deviceAddress: '10.0.0.2' }, /has `deviceAddress` without `lan`/],
      [{ platform: 'ios', external: true, lan: true }, /without `deviceAddress`.\n.*Wi-Fi settings/],
    ].map(([a, expected]) => [{ targets: { a } }, expected]),
    [[], /does not export a config/],
  ]) {
    it(`explains ${JSON.stringify(config)}`, async () =>
      assert.match(await complaint({ 'insitu.config.json': JSON.stringify(config) }), expected));
  }

  it('names the line of broken JSON', async () => {
    assert.match(
      await complaint({ 'insitu.config.json': '{\n  "timeout" 1\n}' }),
      /^insitu.config.json:2 is not valid JSON/,
    );
  });

  it('names a config that throws', async () => {
    assert.match(
      await complaint({ 'insitu.config.ts': "throw new Error('no key');" }),
      /^Could not load insitu.config.ts: no key/,
    );
  });

  it('does not take a forgotten export for an empty config', async () => {
    assert.match(
      await complaint({ 'insitu.config.ts': 'const config = { timeout: 1 };' }),
      /does not export a config/,
    );
  });

  it('refuses to guess between two configs', async () => {
    assert.match(
      await complaint({ 'insitu.config.ts': '', 'insitu.config.json': '{}' }),
      /more than one config/,
    );
  });
});
