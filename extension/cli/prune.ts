// Only a run can tell which baselines are in use, since any helper may take a screenshot. This one takes no pictures.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { baselinesOf } from '../common/baselines.ts';
import { InsituError } from '../common/errors.ts';
import { namesIn } from '../common/files.ts';
import { isInside, relativePath } from '../common/paths.ts';
import { runsOn } from '../common/project.ts';
import type { Change } from '../common/review.ts';
import { plural, printable } from '../common/text.ts';
import { testFileMatcher } from '../engine/discovery/rules.ts';
import { surveyProject } from '../engine/discovery/testFiles.ts';
import { Engine } from '../engine/engine.ts';
import type { FileEvent } from '../engine/model.ts';
import { readRules } from '../engine/plugins/readRules.ts';
import { decide } from '../engine/review/decisions.ts';
import { ReviewStore } from '../engine/review/store.ts';
import { baselinesIn, noteOrphans } from '../engine/screenshots/stale.ts';
import { EXIT } from './exitCodes.ts';
import { abortOnInterrupt } from './interrupt.ts';
import { chooseProject } from './project.ts';
import { Terminal } from './terminal.ts';

export interface PruneFlags {
  delete?: boolean;
  target?: string[];
  config?: string;
}

interface Findings {
  stale: Change[];
  /** Why some baselines could not be checked. */
  doubts: Set<string>;
  hasFailed: boolean;
  checkedFolders: Set<string>;
}

export async function prune(paths: string[], flags: PruneFlags): Promise<number> {
  const { root, configFile, include } = chooseProject(paths, flags.config);
  if (include.some(({ line }) => line !== undefined))
    throw new InsituError('`insitu prune` takes files and folders, with no line.');
  const cwd = process.cwd();
  const signal = abortOnInterrupt();
  const terminal = new Terminal(process.stderr);
  process.chdir(root);

  // A test file that is gone can be named, for the baselines that it left.
  const unknown = include.find((each) => !existsSync(each.path) && !existsSync(baselinesOf(each.path)));
  if (unknown) throw new InsituError(`There is no file or folder at ${relativePath(cwd, unknown.path)}.`);

  const isWanted = (file: string): boolean =>
    include.length === 0 || include.some((each) => isInside(each.path, file));
  const survey = surveyProject(root, testFileMatcher(root, await readRules(root, configFile)));
  const files = survey.files.filter((file) => isWanted(file) && namesIn(baselinesOf(file)).length > 0);
  const store = new ReviewStore(root);
  const findings: Findings = { stale: [], doubts: new Set(), hasFailed: false, checkedFolders: new Set() };
  for (const folder of survey.baselineFolders)
    findings.stale.push(
      ...(await noteOrphans(store, folder)).filter(({ file }) => isWanted(path.join(root, file))),
    );

  const engine = new Engine({
    root,
    configFile,
    live: false,
    onEvent(event) {
      if (event.type === 'progress') terminal.progress(event.message);
      else if (event.type === 'notice') terminal.print(printable(event.message));
    },
  });
  try {
    for (const target of files.length > 0 ? new Set(flags.target ?? [undefined]) : []) {
      const { name, platform } = await engine.target(target);
      const folder = await engine.baselineFolder(name);
      const folderOf = (file: string): string => path.join(baselinesOf(file), folder);
      const toRun = files.filter((file) => runsOn(file, platform) && baselinesIn(folderOf(file)).length > 0);
      if (toRun.length === 0) continue;
      for (const file of toRun) findings.checkedFolders.add(folderOf(file));
      await engine.run(
        { include: toRun.map((file) => ({ path: file })), target: name, screenshots: 'names' },
        { signal, onEvent: (event) => note(event, findings, cwd) },
      );
    }
  } finally {
    terminal.clearStatus();
    await engine.dispose();
  }
  if (signal.aborted) return EXIT.interrupted;

  const unchecked = files
    .flatMap((file) => namesIn(baselinesOf(file)).map((name) => path.join(baselinesOf(file), name)))
    .filter((folder) => !findings.checkedFolders.has(folder) && baselinesIn(folder).length > 0);
  for (const folder of unchecked)
    findings.doubts.add(
      `The baselines for ${path.basename(folder)} were not checked. Run with that --target, on its system.`,
    );
  return report(store, findings, { cwd, deletes: flags.delete ?? false });
}

function note(event: FileEvent, findings: Findings, cwd: string): void {
  if (event.type === 'change') findings.stale.push(event.change);
  const status = event.type === 'test-end' ? event.result.status : undefined;
  const hasFailed = status === 'failed' || (event.type === 'file-end' && event.failures.length > 0);
  if (!hasFailed && status !== 'skipped') return;
  findings.hasFailed ||= hasFailed;
  const cause = hasFailed ? 'fails' : 'skips a test';
  findings.doubts.add(
    `${relativePath(cwd, event.file)} ${cause} on ${event.target}, so it proves nothing stale.`,
  );
}

function report(
  store: ReviewStore,
  findings: Findings,
  { cwd, deletes }: { cwd: string; deletes: boolean },
): number {
  const { stale, doubts, hasFailed } = findings;
  for (const { baseline } of stale)
    console.log(printable(relativePath(cwd, path.join(store.root, baseline))));
  const refusals = (deletes ? decide(store, { action: 'accept', changes: stale }) : []).flatMap((outcome) =>
    outcome.status === 'done' ? [] : outcome.message,
  );
  for (const line of [...doubts, ...refusals]) console.error(printable(line));

  if (stale.length === 0) console.log('No stale baselines were found.');
  else if (deletes) console.log(`Deleted ${plural(stale.length - refusals.length, 'stale baseline')}.`);
  else
    console.log(
      `${plural(stale.length, 'stale baseline')}. Add --delete to remove ${stale.length === 1 ? 'it' : 'them'}.`,
    );
  return hasFailed || refusals.length > 0 ? EXIT.failed : EXIT.passed;
}
