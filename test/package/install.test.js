import assert from 'node:assert/strict';
import { cpSync, existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { runCli } from '../support/cli.js';
import { INSTALL_TIMEOUT, InstalledApp, exec, versionsOf } from '../support/installedApp.js';
import { CHECKOUT, Folder, fromExample, source } from '../support/project.js';

const compilerOptions = {
  strict: true,
  module: 'esnext',
  moduleResolution: 'bundler',
  target: 'esnext',
  jsx: 'react-jsx',
  skipLibCheck: true,
  noEmit: true,
};

describe('the npm package, in an app outside the checkout', function () {
  this.timeout(INSTALL_TIMEOUT);
  let app;
  let packedFiles;

  before(async () => {
    app = new InstalledApp('plain', {
      'package.json': JSON.stringify({
        name: 'plain',
        private: true,
        dependencies: versionsOf('react', 'react-dom', 'react-native', 'react-native-web'),
        devDependencies: {
          ...versionsOf(
            '@babel/core',
            '@babel/runtime',
            '@react-native/babel-preset',
            '@react-native/metro-config',
            '@types/react',
            'typescript',
          ),
          '@types/jest': '29.5.14',
          tape: '4.17.0',
        },
      }),
      'babel.config.js': fromExample('babel.config.js'),
      'metro.config.js': fromExample('metro.config.js'),
      'insitu.config.ts': source`
        import { defineConfig } from 'react-native-insitu/config';
        export default defineConfig({ targets: { web: { platform: 'web' } }, plugins: ['fixtures'] });
      `,
      'src/Hello.insitu.tsx': source`
        import { Text } from 'react-native';
        import { by, element, expect, fn, it, render } from 'react-native-insitu';
        it('greets', async () => {
          const onPress = fn();
          await render(<Text onPress={onPress}>Hello</Text>);
          await element(by.text('Hello')).tap();
          expect(onPress).toHaveBeenCalled();
        });
        // @ts-expect-error The types must be real ones, not \`any\`.
        export const wrong = () => element('Hello');
      `,
      'fixtures/greeting.txt': 'Hello',
      'src/fixtures.insitu.ts': source`
        import type {} from 'fixtures';
        import { expect, it, plugin } from 'react-native-insitu';
        it('reads through a packed plugin', async () => {
          expect(Array.from(await plugin('fixtures').bytes('greeting.txt'))).toEqual([72, 101, 108, 108, 111]);
          await expect(plugin('fixtures').text('../package.json')).rejects.toThrow('is outside');
        });
        // @ts-expect-error The plugin brings its types.
        export const wrong = () => plugin('fixtures').write();
      `,
      'old/tape.insitu.js':
        "require('tape')('is tape 4', (t) => t.test('fails', (st) => { st.equal(1, 2); st.end(); }));",
      'script.cjs': source`
        require('react-native-insitu/node').createInsitu().then(async (insitu) => {
          const { files } = await insitu.run({ paths: ['old'] });
          console.log(files[0].tests.map(({ result }) => result.failures[0].message).join('|'));
          await insitu.close();
        });
      `,
      'globals/plugin.ts': source`
        import type { NodePlugin } from 'react-native-insitu/node';
        export const reporter: NodePlugin = ({ on, modify }) => {
          on('test-end', ({ result }) => result.duration.toFixed());
          // @ts-expect-error Globs are strings.
          modify('globs', (globs) => globs.push(1));
          // @ts-expect-error Only the end of a test has a result.
          on('test-start', ({ result }) => result);
        };
      `,
      'src/sum.test.ts': "it.concurrent('is a Jest test', async () => expect(jest.fn()).toMatchSnapshot());",
      'tsconfig.json': JSON.stringify({
        compilerOptions: { ...compilerOptions, types: ['jest'] },
        include: ['src', 'insitu.config.ts'],
      }),
      'globals/a.insitu.ts': "it('uses globals', () => expect(element(by.id('x'))).not.toBeVisible());",
      'globals/tsconfig.json': JSON.stringify({
        compilerOptions: { ...compilerOptions, skipLibCheck: false, types: ['react-native-insitu/globals'] },
      }),
    });
    packedFiles = await app.installTarball();
    await exec('npm', ['pack', path.join(CHECKOUT, 'example/plugins/fixtures')], app.root);
    await app.install('./fixtures-1.0.0.tgz');
  });
  after(() => app.remove());

  async function runsTests() {
    const { code, output } = await runCli(app.root, ['run', 'src', 'globals'], { bin: app.bin });
    assert.match(output, /3 passed, 0 failed/);
    assert.equal(code, 0);
  }

  it('holds only what runs', () => {
    assert.deepEqual(packedFiles.filter((file) => !/^(bin|dist)\//.test(file)).sort(), [
      'LICENSE',
      'README.md',
      'media/icon.png',
      'package.json',
    ]);
    assert.match(
      app.read('node_modules/react-native-insitu/dist/THIRD-PARTY-NOTICES.txt'),
      /^mocha \d.*\(MIT\)\n\n.*MIT/m,
    );
  });

  it('runs tests from the tarball', runsTests);

  it("runs the app's own tape from a script, which then exits", async () => {
    const output = await exec(process.execPath, ['script.cjs'], app.root);
    assert.match(output, /1 of 1 subtest failed\.\|AssertionError: should be (strictly )?equal\n$/);
  });

  it('passes tsc beside a Jest test, and with its globals switched on', async () => {
    for (const project of ['.', 'globals']) {
      assert.equal(
        await exec(process.execPath, ['node_modules/typescript/bin/tsc', '-p', project], app.root),
        '',
      );
    }
  });

  it('runs tests from a git URL', async () => {
    const repository = new Folder();
    try {
      const files = await exec(
        'git',
        ['ls-files', '-z', '--cached', '--others', '--exclude-standard'],
        CHECKOUT,
      );
      for (const file of files.split('\0').filter((each) => each && existsSync(path.join(CHECKOUT, each)))) {
        cpSync(path.join(CHECKOUT, file), repository.path(file));
      }
      const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
      for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Copy']])
        await exec('git', args, repository.root);

      await exec('npm', ['uninstall', '--prefer-offline', 'react-native-insitu'], app.root);
      await app.install(`git+${pathToFileURL(repository.root)}`);
    } finally {
      repository.remove();
    }
    await runsTests();
  });
});
