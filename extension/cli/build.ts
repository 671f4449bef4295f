import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { InsituError, messageOf } from '../common/errors.ts';
import { relativePath } from '../common/paths.ts';
import { planBuild } from '../engine/targets/native/build.ts';
import { quote } from '../engine/targets/native/tool.ts';
import { EXIT } from './exitCodes.ts';
import { openProject, type ProjectFlags } from './openProject.ts';

export async function build(flags: ProjectFlags): Promise<number> {
  const { root, config } = await openProject(flags);
  const { name, command, finish } = await planBuild(root, config, flags.target);
  const { program, args, cwd } = command;
  const line = [program, ...args.map(quote)].join(' ');
  console.log(`Building ${name} in ${cwd}: ${line}`);

  // It has no deadline: its output is on the screen, and Ctrl+C reaches it. Windows runs gradlew.bat only through a shell.
  const child =
    args.length === 0 || process.platform === 'win32'
      ? spawn(line, { cwd, stdio: 'inherit', shell: true })
      : spawn(program, args, { cwd, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  const [code] = (await once(child, 'exit').catch((error: unknown) => {
    throw new InsituError(`${program} could not be run in ${cwd}.`, {
      fix: 'Check that it is installed and executable, or give the target a `build` command of its own.',
      detail: messageOf(error),
    });
  })) as [number | null];
  if (child.killed) return EXIT.interrupted;
  if (code !== 0) throw new InsituError('The build failed.', { fix: 'Its output above says why.' });

  const binaries = finish().map((binary) => relativePath(root, binary));
  console.log(
    binaries.length > 0
      ? `Built ${binaries.join(', ')}. The next run installs it.`
      : "Built. Runs use the app that is on the device: to have them install this one, set the target's `binaryPath`.",
  );
  return EXIT.passed;
}
