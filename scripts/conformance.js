// npm run conformance -- <app folder> [flags of insitu run]
// Copies test/conformance into an app, runs it on that app's targets, and takes it out again.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { loadConfig } from '../extension/engine/config/load.ts';
import { findPackage } from '../extension/engine/packages.ts';

const checkout = path.dirname(import.meta.dirname);
const suite = path.join(checkout, 'test/conformance');
const [folder = '', ...flags] = process.argv.slice(2);
// npm runs a script in the checkout, wherever it was called.
const app = path.resolve(process.env.INIT_CWD ?? '.', folder);
if (!folder || !existsSync(path.join(app, 'package.json'))) {
  console.error('Name the folder of a React Native app: npm run conformance -- ../shop --target android');
  process.exit(2);
}

const { targets } = await loadConfig(app);
const { actionTimeout, setupFiles } = await loadConfig(suite);
const copy = mkdtempSync(path.join(app, 'insitu-conformance-'));
// Beside the app's own config, so that the paths in its targets still hold.
const configFile = `${copy}.json`;
// The run hears Ctrl+C too, and we stay to tidy up after it.
process.on('SIGINT', () => undefined);

try {
  // Settings would make the copy an app of its own, and the tests in `own-app` need the suite's own entry.
  const ownSettings = /(package\.json|tsconfig\.json|\.config\.\w+|\.insitu|own-app|index\.ts)$/;
  const canRun = (file) => path.basename(file) !== 'msw.insitu.ts' || findPackage('msw', app) !== undefined;
  if (!findPackage('msw', app)) console.log('Leaving out the tests of MSW, which the app does not have.');
  cpSync(suite, copy, { recursive: true, filter: (file) => !ownSettings.test(file) && canRun(file) });
  const copiedSetup = setupFiles.map((file) => path.join(copy, path.relative(suite, file)));
  writeFileSync(configFile, JSON.stringify({ targets, actionTimeout, setupFiles: copiedSetup }));

  const bin = path.join(findPackage('react-native-insitu', app)?.folder ?? checkout, 'bin/insitu.js');
  const run = spawn(process.execPath, [bin, 'run', copy, '--config', configFile, ...flags], {
    cwd: app,
    stdio: 'inherit',
  });
  const [code] = await once(run, 'exit');
  process.exitCode = code ?? 2;
} finally {
  for (const each of [copy, configFile]) rmSync(each, { recursive: true, force: true });
}
