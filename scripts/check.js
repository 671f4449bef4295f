// Prettier, tsc and ESLint. All of them run, so that one pass shows all that is wrong.
import { spawnSync } from 'node:child_process';
import { globSync } from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const projects = globSync('{extension,runtime-rn,webview-ui,example,test}/**/tsconfig.json', {
  cwd: root,
  exclude: ['**/node_modules/**'],
});

const steps = [
  // The example is checked against the declarations that users get.
  ['scripts/build.js', 'types'],
  ['node_modules/prettier/bin/prettier.cjs', '--check', '--log-level', 'warn', '.'],
  ...projects.map((project) => ['node_modules/typescript/bin/tsc', '-p', project]),
  ['node_modules/eslint/bin/eslint.js', '--max-warnings', '0', '.'],
];

const failed = steps.filter(
  (step) => spawnSync(process.execPath, step, { cwd: root, stdio: 'inherit' }).status !== 0,
);
for (const step of failed) console.error(`Failed: ${step.join(' ')}`);
if (failed.length === 0) console.log('Prettier, tsc and ESLint found nothing.');
process.exitCode = failed.length > 0 ? 1 : 0;
