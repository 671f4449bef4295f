import { narrow } from '../common/affected.ts';
import type { Coverage } from '../common/coverage.ts';
import { Engine, type RunOptions } from '../engine/engine.ts';
import type { RunRequest, Selector } from '../engine/model.ts';
import { describeProblem, messageOf, toProblem } from '../common/errors.ts';
import { attachHelp } from './attachHelp.ts';
import { CoverageWriter } from './coverage.ts';
import { EXIT, exitCodeOf } from './exitCodes.ts';
import { abortOnInterrupt } from './interrupt.ts';
import { chooseProject, nestedAppsHint } from './project.ts';
import { createReporter } from './reporters/index.ts';
import { countTests, Recording, type RunReport } from './reporters/recording.ts';
import { isAttended, ResumeOnEnter } from './resume.ts';
import type { RunFlags } from './runFlags.ts';
import { SaveQueue } from './saveQueue.ts';
import { Trace } from './trace.ts';

export async function run(paths: string[], flags: RunFlags): Promise<number> {
  const { root, configFile, include } = chooseProject(paths, flags.config);
  const reporter = createReporter(flags, root);
  const signal = abortOnInterrupt();
  const trace = flags.trace ? new Trace(root) : undefined;
  const saves = new SaveQueue();
  const coverageWriter = new CoverageWriter(root);
  const tell = (message: string): void => reporter.onEvent?.({ type: 'notice', message });
  const resumer = new ResumeOnEnter(() => engine.pauses.resume(), tell);
  // Babel and many Metro configs take the working directory for the project.
  process.chdir(root);
  const engine = new Engine({
    root,
    configFile,
    port: flags.port,
    live: flags.watch ?? false,
    onEvent: (event) => reporter.onEvent?.(event),
    onAffected: (files) => saves.add(files),
  });

  async function runOnce(selectors: Selector[]): Promise<RunReport> {
    const recording = new Recording((file) => reporter.onFile?.(file));
    const request: RunRequest = {
      include: selectors,
      text: flags.title,
      tags: flags.tag,
      retries: flags.retries,
      bail: flags.bail,
      coverage: flags.coverage,
      shard: flags.shard,
      screenshots: flags.update ? 'update' : 'compare',
      debug: flags.inspectBrk,
      headed: flags.headed,
      attended: isAttended(),
      keep: flags.watch,
      steps: flags.trace,
      traced: flags.trace,
    };
    const { report } = recording;
    const measured: Coverage[] = [];
    const shard =
      flags.shard &&
      (await (
        await import('./merge/shardWriter.ts')
      ).openShard({ root, engine, request, shard: flags.shard, targets: flags.target }));
    const bailing = new AbortController();
    const options: RunOptions = {
      signal: AbortSignal.any([signal, bailing.signal]),
      onEvent(event) {
        reporter.onEvent?.(event);
        recording.add(event);
        shard?.onEvent(event);
        resumer.onEvent(event);
        trace?.onEvent(event);
        if (event.type === 'debugger-wanted') tell(attachHelp(event.url));
      },
    };
    async function runOn(target: string | undefined): Promise<void> {
      const outcome = await engine.run({ ...request, target }, options);
      report.unmatched.push(...outcome.unmatched);
      if (outcome.coverage) measured.push(outcome.coverage);
      // A target that another's failure has cut short was not interrupted.
      if (outcome.status === 'cancelled' && bailing.signal.aborted && !signal.aborted) return;
      if (outcome.status !== 'passed' && report.status !== 'cancelled') report.status = outcome.status;
      if (outcome.status === 'failed' && flags.bail) bailing.abort();
    }

    try {
      const targets = [...new Set(flags.target ?? [undefined])];
      // A misspelt name should not cost a whole run on the others.
      if (targets.length > 1) for (const target of targets) await engine.target(target);
      const ends = await Promise.allSettled(targets.map(runOn));
      recording.sort(targets);
      const [error, ...others] = ends.flatMap((end): unknown[] =>
        end.status === 'rejected' ? [end.reason] : [],
      );
      for (const other of others)
        if (messageOf(other) !== messageOf(error)) tell(describeProblem(toProblem(other)));
      if (error) throw error as Error;
      if (report.unmatched.length > 0) report.unmatched.push(...nestedAppsHint(root));
      // A run in which nothing matched must not replace the last reports with zeros.
      if (measured.length > 0 && report.files.length > 0 && report.status !== 'cancelled') {
        // Thresholds are for the whole, which only merge-reports sees.
        const judged = shard ? measured.map((each) => ({ ...each, thresholds: {} })) : measured;
        report.coverage = coverageWriter.write(judged, new Set(report.files.map(({ file }) => file)));
        if (report.coverage.shortfalls.length > 0) report.status = 'failed';
      }
    } catch (error) {
      report.status = 'failed';
      report.problem = toProblem(error);
    }
    try {
      const message = shard?.write(report, measured);
      if (message) tell(message);
      if (trace) tell(`Trace: ${trace.write()}`);
    } catch (error) {
      report.status = 'failed';
      report.problem ??= toProblem(error);
    }
    reporter.onEnd(report);
    return report;
  }

  try {
    let report = await runOnce(include);
    while (engine.isWatching && !signal.aborted) {
      reporter.onWaiting?.();
      // After a run that could not start or that bailed, not all files have shown what they import.
      const wasCutShort = report.problem !== undefined || countTests(report.files, 'not-run') > 0;
      const selectors = await saves.next(
        (files) => (files === 'all' || wasCutShort ? include : unlessEmpty(narrow(include, files))),
        signal,
      );
      if (selectors) report = await runOnce(selectors);
    }
    if (signal.aborted || report.status === 'cancelled') return EXIT.interrupted;
    return exitCodeOf(report);
  } finally {
    await engine.dispose();
  }
}

/** To the engine, an empty selection means everything. */
function unlessEmpty(selectors: Selector[]): Selector[] | undefined {
  return selectors.length > 0 ? selectors : undefined;
}
