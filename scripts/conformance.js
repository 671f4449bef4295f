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
const { actionTimeout, setupFiles, plugins } = await loadConfig(suite);
const copy = mkdtempSync(path.join(app, 'insitu-conformance-'));
// Beside the app's own config, so that the paths in its targets still hold.
const configFile = `${copy}.json`;
// The run hears Ctrl+C too, and we stay to tidy up after it.
process.on('SIGINT', () => undefined);

try {
  // Settings would make the copy an app of its own, and the tests in `own-app` need the suite's own entry.
  const ownSettings = /(package\.json|tsconfig\.json|\.config\.\w+|\.insitu|own-app|index\.ts)$/;
  const lacking = ['msw', 'tape'].filter((name) => !findPackage(name, app));
  for (const name of lacking) console.log(`Leaving out the tests of ${name}, which the app does not have.`);
  const canRun = (file) => !lacking.some((name) => path.basename(file).startsWith(`${name}.insitu.`));
  cpSync(suite, copy, { recursive: true, filter: (file) => !ownSettings.test(file) && canRun(file) });
  const copied = (file) => path.join(copy, path.relative(suite, file));
  const config = {
    targets,
    actionTimeout,
    setupFiles: setupFiles.map(copied),
    plugins: plugins.map(({ name, node, app, options }) => ({
      name,
      node: copied(node),
      app: copied(app),
      options,
    })),
  };
  writeFileSync(configFile, JSON.stringify(config));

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
