import { enableCompileCache } from 'node:module';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { describeProblem, toProblem } from '../common/errors.ts';
import type { Shard } from '../engine/selection/shard.ts';
import { EXIT } from './exitCodes.ts';
import type { ListFlags } from './list.ts';
import type { MergeFlags } from './merge/command.ts';
import type { ProjectFlags } from './openProject.ts';
import type { PruneFlags } from './prune.ts';
import type { ReviewFlags } from './review/command.ts';
import { REPORTER_NAMES, type RunFlags } from './runFlags.ts';

const CONFIG_OPTION = [
  '--config <path>',
  'the config file (default: insitu.config.* in the project)',
] as const;

const OUTPUT_OPTION = [
  '--output-file <path>',
  "the JSON report's file, or else the JUnit report's, or else the HTML report's folder",
] as const;

function wholeNumber(max: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > max)
      throw new InvalidArgumentError(`Give a whole number from 0 to ${max}.`);
    return Number(text);
  };
}

function parseShard(text: string): Shard {
  const [index = 0, count = 0] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count) throw new InvalidArgumentError('Give i/n with i from 1 to n, such as 2/4.');
  return { index, count };
}

function append(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function appendReporter(name: string, earlier: string[] | undefined): string[] {
  if (!REPORTER_NAMES.some((known) => known === name))
    throw new InvalidArgumentError(`Choose from ${REPORTER_NAMES.join(', ')}.`);
  return append(name, earlier);
}

async function main(): Promise<number> {
  let exitCode: number = EXIT.passed;
  const program = new Command('insitu')
    .description('Run React Native tests inside the real app.')
    .version(manifest.version)
    .showHelpAfterError('Run `insitu --help` for usage.')
    .exitOverride();

  program
    .command('run')
    .description('run tests')
    .argument('[path[:line]...]', 'files or folders; with a line, the test or suite there')
    .option('-t, --title <text>', 'only tests whose full title contains this text')
    .option('--tag <name>', "only tests with this tag, or without it as '!name'; may be repeated", append)
    .option('--target <name>', 'where to run; may be repeated (default: the first in the config)', append)
    .option('--watch', 'stay, and rerun the files that a save affects')
    .option('--headed', "show the web target's browser")
    .option('-u, --update', 'write new and changed baselines and snapshots, for the selected tests')
    .option('--retries <n>', 'try a failed test up to n more times', wholeNumber(1000))
    .option('--bail', 'stop at the first failure')
    .option('--coverage', 'measure what the tests reach, and write the reports to coverage/')
    .option('--trace', 'write where the time went to .insitu/trace.json, as a Chrome trace')
    .addOption(
      new Option('--shard <i/n>', 'run one of n parts of the files, and keep the results for merge-reports')
        .argParser(parseShard)
        .conflicts('watch'),
    )
    .option('--inspect-brk', 'wait for a debugger before the first test, and print how to attach one')
    .option(
      '--reporter <name>',
      `${REPORTER_NAMES.join(', ')}; may be repeated (default: spec)`,
      appendReporter,
    )
    .option(...OUTPUT_OPTION)
    .option('--port <n>', 'the port that the app connects to (default: a free one)', wholeNumber(65_535))
    .option(...CONFIG_OPTION)
    .addHelpText(
      'after',
      '\nExit codes: 0 all passed; 1 a test failed, nothing matched or coverage is too low; 2 could not run; 130 interrupted.',
    )
    .action(async (paths: string[], flags: RunFlags) => {
      exitCode = await (await import('./run.ts')).run(paths, flags);
    });

  program
    .command('merge-reports')
    .description("join the shards' results, pictures and coverage into one report")
    .argument('[folder...]', 'shards, or folders that hold them (default: .insitu/shards)')
    .option('--target <name>', 'fail if this target has no shard at all; may be repeated', append)
    .option(
      '--reporter <name>',
      `${REPORTER_NAMES.join(', ')}; may be repeated (default: spec and html)`,
      appendReporter,
    )
    .option(...OUTPUT_OPTION)
    .option(...CONFIG_OPTION)
    .action(async (folders: string[], flags: MergeFlags) => {
      exitCode = (await import('./merge/command.ts')).mergeReports(folders, flags);
    });

  program
    .command('list')
    .description('list the tests in the source, without running anything')
    .argument('[path...]', 'files or folders')
    .option('--json', 'print JSON')
    .option('--config <path>', 'list the project that this config belongs to')
    .action(async (paths: string[], flags: ListFlags) => {
      exitCode = await (await import('./list.ts')).list(paths, flags);
    });

  program
    .command('prune')
    .description('list the baselines that no test asks for any more')
    .argument('[path...]', 'files or folders')
    .option('--delete', 'delete them')
    .option(
      '--target <name>',
      'whose baselines to check; may be repeated (default: the first in the config)',
      append,
    )
    .option(...CONFIG_OPTION)
    .action(async (paths: string[], flags: PruneFlags) => {
      exitCode = await (await import('./prune.ts')).prune(paths, flags);
    });

  program
    .command('review')
    .description('review screenshot changes in a browser, and accept them')
    .argument('[folder]', "an HTML report, such as one from CI (default: this project's own changes)")
    .option('--port <n>', 'the port to serve on (default: a free one)', wholeNumber(65_535))
    .option(...CONFIG_OPTION)
    .action(async (folder: string | undefined, flags: ReviewFlags) => {
      exitCode = await (await import('./review/command.ts')).review(folder, flags);
    });

  program
    .command('init')
    .description('add a config, a setup file and a first test; nothing is overwritten')
    .action(async () => {
      exitCode = await (await import('./init.ts')).init();
    });

  program
    .command('targets')
    .description('list the targets, their devices and the default')
    .option(...CONFIG_OPTION)
    .action(async (flags: ProjectFlags) => {
      exitCode = await (await import('./targets.ts')).targets(flags);
    });

  program
    .command('doctor')
    .description('check all that a run needs, and say how to fix what is missing')
    .option('--target <name>', 'check only this target')
    .option(...CONFIG_OPTION)
    .action(async (flags: ProjectFlags) => {
      exitCode = await (await import('./doctor.ts')).doctor(flags);
    });

  program
    .command('build')
    .description("make a target's debug build, for the next run to install")
    .option('--target <name>', 'which to build (default: the first that can be built)')
    .option(...CONFIG_OPTION)
    .action(async (flags: ProjectFlags) => {
      exitCode = await (await import('./build.ts')).build(flags);
    });

  try {
    await program.parseAsync();
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.passed : EXIT.couldNotRun;
    console.error(describeProblem(toProblem(error)));
    return EXIT.couldNotRun;
  }
}

enableCompileCache();
// A reader that has gone, as with `| head`, is no reason to leave a browser or a device half way.
process.stdout.on('error', () => undefined);
const exitCode = await main();
// A project's Metro config may leave handles open. Output is flushed first, since pipes are written in the background.
process.stderr.write('', () => process.stdout.write('', () => process.exit(exitCode)));
