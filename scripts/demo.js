// Fonts differ between machines, so the example has no baselines: they are recorded in a copy, and then compared.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, globSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { browserEnv } from './browser.js';

const root = path.dirname(import.meta.dirname);
const env = { ...process.env, ...(await browserEnv()) };
const temp = mkdtempSync(path.join(tmpdir(), 'insitu-demo-'));
// As deep as our tests' apps, whose Metro cache it then shares.
const copy = path.join(temp, 'apps/shop');

async function run(args, output) {
  const bin = path.join(root, 'bin/insitu.js');
  const child = spawn(process.execPath, [bin, 'run', ...args], {
    cwd: copy,
    env,
    stdio: ['ignore', output, 'inherit'],
  });
  let printed = '';
  child.stdout?.on('data', (text) => (printed += text));
  const [code] = await once(child, 'close');
  if (code !== 0) process.stdout.write(printed);
  return code ?? 2;
}

// The run hears Ctrl+C too, and we stay to tidy up after it.
process.on('SIGINT', () => undefined);
try {
  const filter = (file) => !['.insitu', '__screenshots__', 'node_modules'].includes(path.basename(file));
  cpSync(path.join(root, 'example'), copy, { recursive: true, filter });
  const withPictures = globSync('src/**/*.{insitu,testify}.tsx', { cwd: copy }).filter((file) =>
    /toMatchScreenshot|export default/.test(readFileSync(path.join(copy, file), 'utf8')),
  );
  symlinkSync(path.join(root, 'node_modules'), path.join(copy, 'node_modules'), 'junction');

  console.log('Recording baselines in a copy of the example. The first bundle takes a while…');
  process.exitCode =
    (await run([...withPictures, '--update'], 'pipe')) || (await run(process.argv.slice(2), 'inherit'));
} finally {
  rmSync(temp, { recursive: true, force: true, maxRetries: 3 });
}
