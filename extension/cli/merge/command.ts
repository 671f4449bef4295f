// insitu merge-reports [folder...]
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Coverage } from '../../common/coverage.ts';
import { InsituError, toProblem } from '../../common/errors.ts';
import { canonicalPath, relativePath } from '../../common/paths.ts';
import type { Change } from '../../common/review.ts';
import { picturesOf, ReviewStore } from '../../engine/review/store.ts';
import { workFile } from '../../engine/workFolder.ts';
import { CoverageWriter } from '../coverage.ts';
import { exitCodeOf } from '../exitCodes.ts';
import { chooseProject } from '../project.ts';
import { createReporter } from '../reporters/index.ts';
import type { RunReport } from '../reporters/recording.ts';
import type { RunFlags } from '../runFlags.ts';
import { assertOneRun, byTarget, gapsIn, numberOf } from './completeness.ts';
import { SHARDS_FOLDER } from './format.ts';
import { textHash } from './plan.ts';
import { readShards, type StoredShard } from './readShards.ts';

export type MergeFlags = Pick<RunFlags, 'reporter' | 'outputFile' | 'target' | 'config'>;

export function mergeReports(folders: string[], flags: MergeFlags): number {
  const { root } = chooseProject([], flags.config);
  const shards = readShards(
    root,
    folders.length > 0 ? folders.map(canonicalPath) : [workFile(root, SHARDS_FOLDER)],
  );
  assertOneRun(shards);
  const reporter = createReporter({ ...flags, reporter: flags.reporter ?? ['spec', 'html'] }, root);

  const report = join(shards, gapsIn(shards, flags.target ?? []));
  const coverage = shards.flatMap((shard) => shard.coverage);
  // The figures of part of a run would mislead.
  if (coverage.length > 0 && !report.problem && report.files.length > 0) addCoverage(root, report, coverage);
  for (const change of adoptChanges(root, shards))
    reporter.onEvent?.({ type: 'change', change, target: change.target, file: path.join(root, change.file) });
  for (const file of report.files) reporter.onFile?.(file);
  reporter.onEnd(report);
  return exitCodeOf(report);
}

function join(shards: StoredShard[], gaps: string[]): RunReport {
  const groups = byTarget(shards);
  const targets = [...groups.keys()];
  const files = shards
    .flatMap((shard) => shard.files)
    .sort((a, b) => targets.indexOf(a.target) - targets.indexOf(b.target) || (a.file < b.file ? -1 : 1));
  const problems = [
    ...gaps,
    ...shards.flatMap((shard) => {
      const name = `Shard ${numberOf(shard)} in ${shard.folder}`;
      if (shard.problem !== undefined) return `${name} could not run: ${shard.problem}`;
      return shard.status === 'cancelled' ? `${name} was interrupted.` : [];
    }),
  ];
  const unmatched = new Set(shards.flatMap((shard) => shard.unmatched));
  // No single shard can know this.
  for (const [target, group] of problems.length > 0 ? [] : groups) {
    if (group.every(({ status }) => status === 'passed') && !files.some((file) => file.target === target))
      unmatched.add(`No shard of ${target} had a test that fits the selection.`);
  }

  const hasPassed =
    problems.length + unmatched.size === 0 && shards.every(({ status }) => status === 'passed');
  return {
    status: hasPassed ? 'passed' : 'failed',
    startedAt: Math.min(...shards.map(({ startedAt }) => startedAt)),
    duration: Math.max(...shards.map(({ duration }) => duration)),
    files,
    unmatched: [...unmatched],
    ...(problems.length > 0 && {
      problem: {
        message: problems.join('\n'),
        fix: 'The report is incomplete. Run or download those shards again, and merge once more.',
      },
    }),
  };
}

function addCoverage(root: string, report: RunReport, coverage: Coverage[]): void {
  try {
    for (const [file, copies] of Map.groupBy(
      coverage.flatMap(({ files }) => files),
      (each) => each.path,
    )) {
      const here = textHash(file);
      if (copies.every(({ version }) => version === here)) continue;
      throw new InsituError(
        `Coverage cannot be merged: ${relativePath(root, file)} is not the same here as in every shard.`,
        {
          fix: 'Merge in a checkout of the commit that the shards ran on. If the file is generated, generate it here too, or add it to `coverage.exclude`.',
        },
      );
    }
    report.coverage = new CoverageWriter(root).write(coverage, new Set());
    if (report.coverage.shortfalls.length > 0) report.status = 'failed';
  } catch (error) {
    report.status = 'failed';
    report.problem = toProblem(error);
  }
}

/** Leaves the project's review store as a run of these tests on this machine would. */
function adoptChanges(root: string, shards: StoredShard[]): Change[] {
  const own = new ReviewStore(root);
  const passed = new Set(
    shards
      .flatMap(({ files }) => files)
      .flatMap(({ target, file, tests }) =>
        tests
          .filter(({ result }) => result.status === 'passed')
          .map(({ test }) => [target, relativePath(root, file), test.id].join('\n')),
      ),
  );
  for (const { target, file, test, baseline } of own.list())
    if (passed.has([target, file, test?.id].join('\n'))) own.withdraw(baseline);

  // Every shard finds the baselines of a test file that is gone.
  const adopted = new Map<string, Change>();
  for (const { store, changes } of shards) {
    for (const change of changes) {
      for (const { hash } of picturesOf(change)) own.keep(readFileSync(store.picturePath(hash)));
      adopted.set(change.id, own.save(change));
    }
  }
  return [...adopted.values()];
}
