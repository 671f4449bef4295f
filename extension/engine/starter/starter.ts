// The files that `insitu init` adds to a project.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { isInside } from '../../common/paths.ts';
import { PACKAGE_NAME } from '../../common/project.ts';
import type { LoadedConfig } from '../config/load.ts';
import { inferApps, type NativeApp } from '../inference/apps.ts';
import { findPackage, missingForWeb } from '../packages.ts';
import { chooseTarget, namedTargets, type NamedTarget } from '../targets/index.ts';
import { findRouterRoot, findSideEffectImports } from './entryImports.ts';

interface Starter {
  files: { file: string; content: string }[];
  advice: string[];
}

const FIRST_TEST = `import { useState } from 'react';
import { Pressable, Text } from 'react-native';
import { by, element, expect, it, render } from '${PACKAGE_NAME}';

function Counter() {
  const [count, setCount] = useState(0);
  return (
    <Pressable testID="button" onPress={() => setCount(count + 1)}>
      <Text testID="label">Taps: {count}</Text>
    </Pressable>
  );
}

it('counts a tap', async () => {
  await render(<Counter />);
  await element(by.id('button')).tap();
  await expect(element(by.id('label'))).toHaveText('Taps: 1');
});
`;

export async function planStarter(root: string, config: LoadedConfig): Promise<Starter> {
  const setupFile = fileNamed(root, 'insitu.setup');
  const setupFiles = `setupFiles: ['./${path.basename(setupFile)}']`;
  const chosen = await chooseTarget(root, config, undefined).catch(() => undefined);
  const starter: Starter = {
    files: [
      {
        file: config.file ?? path.join(root, `insitu.config.${isTyped(root) ? 'ts' : 'mjs'}`),
        content: configSource(await targetLines(root, config, chosen), setupFiles),
      },
      { file: setupFile, content: setupSource(findSideEffectImports(root)) },
    ],
    advice:
      config.file && !config.setupFiles.includes(setupFile)
        ? [`To use the setup file, add to your config: ${setupFiles}`]
        : [],
  };

  if (!chosen && !config.file)
    starter.advice.push(
      'No running device has the app. Start one, or to run in a browser:',
      `  ${missingForWeb(root).command}`,
      "  and put `web: { platform: 'web' }` first among the config's targets.",
    );

  const firstTest = planFirstTest(root);
  if (firstTest) starter.files.push(firstTest);
  else
    starter.advice.push(
      "No test was added, since it would be a route. Move the router's root into a folder of its own.",
    );
  return starter;
}

/** Nothing, where any file would be a route. */
export function planFirstTest(root: string): Starter['files'][number] | undefined {
  const routerRoot = findRouterRoot(root);
  const file = ['src/first.insitu', 'first.insitu']
    .map((stem) => fileNamed(root, stem))
    .find((each) => existsSync(path.dirname(each)) && !(routerRoot && isInside(routerRoot, each)));
  return file === undefined ? undefined : { file, content: FIRST_TEST };
}

function isTyped(root: string): boolean {
  return existsSync(path.join(root, 'tsconfig.json'));
}

/** A file that is there already, in any language, is the one meant. */
function fileNamed(root: string, stem: string): string {
  const known = ['tsx', 'ts', 'jsx', 'js'].map((type) => path.join(root, `${stem}.${type}`));
  return (
    known.find((file) => existsSync(file)) ?? path.join(root, `${stem}.${isTyped(root) ? 'tsx' : 'jsx'}`)
  );
}

/** Today's default comes first, so that the first test runs as things are. */
async function targetLines(root: string, config: LoadedConfig, chosen?: NamedTarget): Promise<string[]> {
  const isChosen = ({ name }: NamedTarget): number => Number(name === chosen?.name);
  const targets = namedTargets(root, config)
    .filter(
      (named) => named.target.platform !== 'web' || isChosen(named) || findPackage('react-native-web', root),
    )
    .sort((a, b) => isChosen(b) - isChosen(a));
  return Promise.all(
    targets.map(
      async (named) =>
        `${named.name}: { platform: '${named.target.platform}'${await appIdEntry(root, named)} },`,
    ),
  );
}

/** Where the project has several apps, a run takes whichever is installed. */
async function appIdEntry(root: string, { target }: NamedTarget): Promise<string> {
  if (target.platform === 'web') return '';
  const [app, another]: NativeApp[] = await inferApps(root, target).catch(() => []);
  if (app && !another && app.launcher !== 'expo-go') return `, appId: '${app.id}'`;
  return app ? '' : " /* , appId: 'com.example.app' */";
}

function configSource(targets: string[], setupFiles: string): string {
  return `import { defineConfig } from '${PACKAGE_NAME}/config';

export default defineConfig({
  // The first is the default. \`npx insitu targets\` lists their devices.
  targets: {
    ${targets.join('\n    ')}
  },
  ${setupFiles},
});
`;
}

function setupSource(imports: string[]): string {
  const heading =
    "// Runs in the app before each test file. Tests skip the app's entry, so repeat here what it sets up.";
  const lines = imports.map((specifier) => `import '${specifier.replace(/['\\]/g, '\\$&')}';`);
  return `${heading}\n${lines.join('\n') || 'export {};'}\n`;
}
