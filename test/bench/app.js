// One app, in a folder of its own, that has the same tests written for each runner.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { sha256 } from '../../extension/common/files.ts';
import { CHECKOUT, source } from '../support/project.js';
import { INSTALL_TIMEOUT } from '../support/installedApp.js';
import { CACHE } from '../support/tools.js';

const { devDependencies: ours } = JSON.parse(readFileSync(path.join(CHECKOUT, 'package.json'), 'utf8'));
const SHARED = [
  '@babel/core',
  '@babel/runtime',
  '@react-native/babel-preset',
  '@react-native/metro-config',
  'react',
  'react-dom',
  'react-native',
  'react-native-web',
];
const dependencies = {
  ...Object.fromEntries(SHARED.map((name) => [name, ours[name]])),
  // React Native's preset is made for Jest 29.
  jest: '29.7.0',
  '@react-native/jest-preset': ours['react-native'],
  '@testing-library/react-native': '14.1.1',
  'test-renderer': '1.3.1',
  vite: '8.4.5',
  vitest: '5.1.2',
  '@vitest/browser-playwright': '5.1.2',
  'vitest-browser-react': '2.3.0',
  playwright: ours['playwright-core'],
};

export const APP = path.join(CACHE, `bench-${sha256(JSON.stringify(dependencies)).slice(0, 8)}`);
export const [FILES, TESTS_PER_FILE] = [20, 10];

const COUNTER = source`
  import { useState } from 'react';
  import { Pressable, Text, View } from 'react-native';

  export function Counter({ start }: { start: number }) {
    const [count, setCount] = useState(start);
    return (
      <View>
        <Text testID="count">{count}</Text>
        <Pressable testID="more" onPress={() => setCount(count + 1)}><Text>More</Text></Pressable>
      </View>
    );
  }
`;

const DIALECTS = {
  insitu: {
    imports: "import { by, element, expect, it, render } from 'react-native-insitu';",
    body: (n) =>
      `await render(<Counter start={${n}} />); await element(by.id('more')).tap(); await expect(element(by.id('count'))).toHaveText('${n + 1}');`,
  },
  jest: {
    imports: "import { fireEvent, render, screen } from '@testing-library/react-native';",
    body: (n) =>
      `await render(<Counter start={${n}} />); await fireEvent.press(screen.getByTestId('more')); expect(screen.getByTestId('count')).toHaveTextContent('${n + 1}');`,
  },
  vitest: {
    imports: "import { expect, it } from 'vitest'; import { render } from 'vitest-browser-react';",
    body: (n) =>
      `const screen = await render(<Counter start={${n}} />); await screen.getByTestId('more').click(); await expect.element(screen.getByTestId('count')).toHaveTextContent('${n + 1}');`,
  },
};

/** `from` is the first test's number, so that no two files are the same to a cache. */
export function testFile(runner, from, count = TESTS_PER_FILE) {
  const { imports, body } = DIALECTS[runner];
  const tests = Array.from({ length: count }, (_, index) => from + index).map(
    (n) => `it('counts from ${n}', async () => { ${body(n)} });`,
  );
  return [imports, "import { Counter } from '../Counter';", ...tests, ''].join('\n');
}

const CONFIGS = {
  'babel.config.js': readFileSync(path.join(CHECKOUT, 'example/babel.config.js')),
  'metro.config.js': readFileSync(path.join(CHECKOUT, 'example/metro.config.js')),
  'insitu.config.json': JSON.stringify({
    targets: { web: { platform: 'web' }, android: { platform: 'android', appId: 'com.shop' } },
  }),
  'jest.config.js': "module.exports = { preset: '@react-native/jest-preset', testRegex: 'jest.tsx$' };",
  'vitest.config.mjs': source`
    import { playwright } from '@vitest/browser-playwright';
    const executablePath = process.env.INSITU_BROWSER;
    const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1'];
    const launchOptions = { args, ...(executablePath ? { executablePath } : { channel: 'chrome' }) };
    export default {
      resolve: { alias: { 'react-native': 'react-native-web' } },
      optimizeDeps: { include: ['react/jsx-dev-runtime', 'react-native-web', 'vitest-browser-react'] },
      test: {
        include: ['**/*.vitest.tsx'],
        browser: { enabled: true, headless: true, provider: playwright({ launchOptions }), instances: [{ browser: 'chromium' }] },
      },
    };
  `,
};

export function write(name, content) {
  mkdirSync(path.dirname(path.join(APP, name)), { recursive: true });
  writeFileSync(path.join(APP, name), content);
}

export function prepareApp() {
  write('package.json', JSON.stringify({ name: 'bench', private: true, dependencies }));
  if (!existsSync(path.join(APP, 'package-lock.json'))) {
    const flags = ['--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund'];
    execFileSync('npm', ['install', ...flags], { cwd: APP, timeout: INSTALL_TIMEOUT, stdio: 'inherit' });
  }
  const installed = path.join(APP, 'node_modules/react-native-insitu');
  rmSync(installed, { recursive: true, force: true });
  for (const name of ['package.json', 'bin', 'dist'])
    cpSync(path.join(CHECKOUT, name), path.join(installed, name), { recursive: true });

  for (const [name, content] of Object.entries({ ...CONFIGS, 'Counter.tsx': COUNTER })) write(name, content);
  for (const runner of Object.keys(DIALECTS)) {
    write(`one/a.${runner}.tsx`, testFile(runner, 0, 1));
    write(`watched/a.${runner}.tsx`, testFile(runner, 0));
    for (let file = 0; file < FILES; file += 1)
      write(`suite/${file}.${runner}.tsx`, testFile(runner, file * TESTS_PER_FILE));
  }
  for (let file = 0; file < FILES * 10; file += 1)
    write(`tenfold/${file}.insitu.tsx`, testFile('insitu', file * TESTS_PER_FILE));
}
