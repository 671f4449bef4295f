// Workspaces as their package managers really lay them out, with the libraries that reach deepest into Metro.
import assert from 'node:assert/strict';
import path from 'node:path';
import { startApp } from '../phone/index.js';
import { runJson, startCli } from '../support/cli.js';
import { exec, INSTALL_TIMEOUT, InstalledApp, TARBALL, versionsOf } from '../support/installedApp.js';
import { CHECKOUT, fromExample, source } from '../support/project.js';
import { installTool } from '../support/tools.js';

const TOOLING = ['@babel/core', '@babel/runtime', '@react-native/babel-preset', '@react-native/metro-config'];
const FAILING = "it('fails', () => {\n  expect(1).toBe(2);\n});";
const json = JSON.stringify;

function useWorkspace(name, files, install) {
  const handle = {};
  before(async function () {
    this.timeout(INSTALL_TIMEOUT);
    Object.setPrototypeOf(handle, new InstalledApp(name, files));
    await handle.addTarball();
    await install(handle);
  });
  after(() => handle.remove());
  return handle;
}

async function installWith(manager, script, folder, flags) {
  const registry = (await exec('npm', ['config', 'get', 'registry'], CHECKOUT)).trim();
  const bin = path.join(await installTool(manager), manager, script);
  await exec(
    process.execPath,
    [bin, 'install', '--ignore-scripts', '--registry', registry, ...flags],
    folder.root,
  );
}

describe("a library's example app in a pnpm workspace, with an SVG transformer and a resolver of its own", () => {
  const workspace = useWorkspace(
    'pnpm',
    {
      'pnpm-workspace.yaml': 'packages: [example]\n',
      'package.json': json({
        name: 'chips',
        version: '1.0.0',
        'react-native': 'src/index.tsx',
        main: 'lib/unbuilt.js',
        peerDependencies: { react: '*' },
      }),
      '.npmrc': 'auto-install-peers=false\n',
      'src/index.tsx':
        "import { Text } from 'react-native';\nexport const Chip = ({ label }: { label: string }) => <Text>{label.trim()}</Text>;\n",
      'example/package.json': json({
        name: 'example',
        dependencies: {
          ...versionsOf('react', 'react-dom', 'react-native', 'react-native-web', ...TOOLING),
          chips: 'workspace:*',
          'react-native-insitu': `file:../${TARBALL}`,
          'react-native-svg': '15.16.1',
          'react-native-svg-transformer': '1.5.3',
        },
      }),
      'example/babel.config.js': fromExample('babel.config.js'),
      'example/metro.config.js': source`
        const path = require('path');
        const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
        const base = getDefaultConfig(__dirname);
        module.exports = mergeConfig(base, {
          watchFolders: [path.dirname(__dirname)],
          transformer: { babelTransformerPath: require.resolve('react-native-svg-transformer/react-native') },
          resolver: {
            nodeModulesPaths: [path.join(__dirname, 'node_modules')],
            assetExts: base.resolver.assetExts.filter((type) => type !== 'svg'),
            sourceExts: [...base.resolver.sourceExts, 'svg'],
            resolveRequest: (context, name, platform) => context.resolveRequest(context, name.replace(/^~/, __dirname), platform),
          },
        });
      `,
      'example/art/dot.svg': '<svg width="12" height="12"><circle cx="6" cy="6" r="6"/></svg>',
      'example/src/a.insitu.tsx': source`
        import { render } from 'react-native-insitu';
        import { Chip } from 'chips';
        import Dot from '~/art/dot.svg';
        it('draws', async () => {
          await render(<><Chip label=" New " /><Dot testID="dot" /></>);
          await expect(element(by.text('New'))).toBeVisible();
          expect(document.querySelectorAll('svg circle')).toHaveLength(1);
        });
        it('fails in the library', () => render(<Chip />));
      `,
    },
    (folder) =>
      installWith('pnpm', 'bin/pnpm.cjs', folder, ['--no-frozen-lockfile', '--config.update-notifier=false']),
  );

  it("runs, and shows a failure in the library's source", async () => {
    const bin = workspace.path('example/node_modules/react-native-insitu/bin/insitu.js');
    const { outcomes, tests, output } = await runJson(workspace.path('example'), ['--target', 'web'], {
      bin,
    });
    assert.deepEqual(outcomes, ['draws: passed', 'fails in the library: failed'], output);
    assert.ok(tests[1].failureMessages[0].includes(`${workspace.path('src/index.tsx')}:2:`), output);
  });
});

describe('an app with NativeWind in a Yarn workspace', function () {
  this.timeout(INSTALL_TIMEOUT);
  const styled = (className, height) => source`
    import { View } from 'react-native';
    import { render } from 'react-native-insitu';
    it('is styled', async () => {
      await render(<View testID="box" className="${className}" />);
      expect((await element(by.id('box')).getAttributes()).frame.height).toBeCloseTo(${height}, 0);
    });
  `;
  const files = {
    'package.json': json({
      name: 'shop',
      version: '1.0.0',
      dependencies: {
        ...versionsOf('react', 'react-native', 'react-native-safe-area-context', ...TOOLING),
        nativewind: '4.2.7',
        'react-native-insitu': `file:../../${TARBALL}`,
        'react-native-reanimated': '4.8.1',
        'react-native-worklets': '0.14.1',
        tailwindcss: '3.4.18',
      },
    }),
    'babel.config.js':
      "module.exports = { presets: ['module:@react-native/babel-preset', 'nativewind/babel'] };",
    'metro.config.js': source`
      const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
      const config = mergeConfig(getDefaultConfig(__dirname), { watchFolders: [require('path').resolve(__dirname, '../..')] });
      module.exports = require('nativewind/metro').withNativeWind(config, { input: './global.css', disableTypeScriptGeneration: true });
    `,
    'tailwind.config.js':
      "module.exports = { content: ['./src/**/*.tsx'], presets: [require('nativewind/preset')] };",
    'global.css': '@tailwind base;\n@tailwind utilities;\n',
    'setup.js': "import './global.css';",
    'insitu.config.json': json({
      targets: { desk: { platform: 'android', external: true } },
      setupFiles: ['./setup.js'],
    }),
    'src/a.insitu.tsx': styled('h-[40px]', 40),
  };
  const workspace = useWorkspace(
    'yarn',
    {
      'package.json': json({ private: true, workspaces: ['apps/*'] }),
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`apps/shop/${name}`, text])),
    },
    // Yarn would take the tarball of an earlier run from its cache.
    (folder) =>
      installWith('yarn', 'bin/yarn.js', folder, [
        '--ignore-engines',
        '--non-interactive',
        '--cache-folder',
        folder.path('.cache'),
      ]),
  );

  it('applies its classes, and a new one when watching', async () => {
    const cli = startCli(workspace.path('apps/shop'), ['run', '--watch', '--port', '0'], {
      bin: workspace.bin,
    });
    const [, url] = /at (\S+)\. /.exec(await cli.next(/Waiting for an app at \S+\. /));
    const app = startApp({ url, libraries: ['safe-area-context'] });
    try {
      assert.match(await cli.next(/Watching for changes/), /1 passed, 0 failed/);
      workspace.write({ 'apps/shop/src/a.insitu.tsx': styled('h-[70px]', 70) });
      await cli.next(/1 passed, 0 failed/);
    } finally {
      cli.child.kill();
      await Promise.all([cli.ended, app.stop()]);
    }
  });
});

describe('an app on Expo SDK 57, which packs its source maps', () => {
  const app = useWorkspace(
    'expo-57',
    {
      'package.json': json({
        name: 'shop',
        version: '1.0.0',
        dependencies: {
          expo: '57.0.27',
          react: '19.2.3',
          'react-dom': '19.2.3',
          'react-native': '0.86.3',
          'react-native-web': '0.21.2',
        },
      }),
      'app.json': json({ expo: { name: 'Shop', slug: 'shop' } }),
      'a.insitu.ts': FAILING,
      'script.cjs': source`
        const { log } = console;
        require('react-native-insitu/node').createInsitu().then(async (insitu) => {
          const { files } = await insitu.run({ target: 'web' });
          await insitu.close();
          const { line, column } = files[0].tests[0].result.failures[0].location;
          process.stdout.write(['Result', line, column, console.log === log].join());
        });
      `,
    },
    (folder) => folder.installTarball(),
  );

  it("shows a failure at its place, and leaves a script's console alone", async () => {
    assert.match(await exec(process.execPath, ['script.cjs'], app.root), /Result,2,13,true$/);
  });
});
