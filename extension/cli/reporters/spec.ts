import path from 'node:path';
import { relativePath } from '../../common/paths.ts';
import { plural, printable, titlePath } from '../../common/text.ts';
import type { Failure, RunEvent, TestCase, TestResult } from '../../engine/model.ts';
import { indent, type Terminal } from '../terminal.ts';
import { richFailure, shortLocation } from './failureText.ts';
import {
  countTests,
  hasFailed,
  type FileReport,
  type LogEntry,
  type Reporter,
  type RunReport,
} from './recording.ts';

const SLOW_MS = 100;

/** Each file as it ends, then the failures in full, then the count. */
export class SpecReporter implements Reporter {
  private readonly terminal: Terminal;
  /** Where the user is, which the run then leaves for the project's folder. */
  private readonly cwd = process.cwd();
  private finished = 0;
  private written = { new: 0, changed: 0 };
  private stale = 0;

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  onEvent(event: RunEvent): void {
    const { terminal } = this;
    if (event.type === 'progress') terminal.progress(event.message);
    else if (event.type === 'notice') terminal.print(terminal.colors.yellow(printable(event.message)));
    else if (event.type === 'file-start')
      terminal.status(`${this.finished} done · ${this.nameOf(event.file)}`);
    else if (event.type === 'test-start') terminal.status(`${this.finished} done · ${titlePath(event.test)}`);
    else if (event.type === 'test-end') this.finished += 1;
    else if (event.type === 'baseline-written') this.written[event.isNew ? 'new' : 'changed'] += 1;
    else if (event.type === 'change' && event.change.kind === 'stale') this.stale += 1;
  }

  onFile(report: FileReport): void {
    const { colors } = this.terminal;
    if (!hasFailed(report) && countTests([report], 'not-run') > 0 && countTests([report], 'passed') === 0)
      return;
    const name = (hasFailed(report) ? colors.red : colors.bold)(this.nameOf(report.file));
    const logsByTest = Map.groupBy(report.logs, ({ test }) => test?.id);
    const lines = [
      '',
      `${name} ${colors.dim(`[${report.target}]`)}`,
      ...this.logLines(logsByTest.get(undefined), 2),
    ];

    let openSuites: string[] = [];
    for (const [index, { test, result }] of report.tests.entries()) {
      const suites = test.ancestorTitles;
      const firstNew = suites.findIndex((title, depth) => title !== openSuites[depth]);
      if (firstNew !== -1)
        lines.push(...suites.map((title, depth) => indent(printable(title), 2 * depth + 2)).slice(firstNew));
      // A test is the heading of its subtests.
      const isParent = report.tests[index + 1]?.test.subtestOf?.parentId === test.id;
      openSuites = isParent ? [...suites, test.title] : suites;
      const depth = 2 * suites.length + 2;
      lines.push(
        indent(this.resultLine(test, result), depth),
        ...this.logLines(logsByTest.get(test.id), depth + 2),
      );
    }
    if (report.failures.length > 0) lines.push(colors.red('  ✗ failed outside its tests'));
    this.terminal.print(lines.join('\n'));
  }

  onEnd(report: RunReport): void {
    const { terminal } = this;
    const { colors } = terminal;
    this.finished = 0;
    terminal.clearStatus();
    for (const file of report.files) this.printFailures(file);
    for (const sentence of report.unmatched) terminal.print(`\n${colors.red(printable(sentence))}`);
    this.printCoverage(report);
    this.printScreenshots(report);
    if (report.status === 'cancelled') terminal.print(`\n${colors.yellow('Interrupted.')}`);
    if (report.problem && countTests(report.files, 'passed', 'failed') === 0) return;

    const { files } = report;
    // A file that fails outside its tests counts as one, so that the line never says "0 failed" of it.
    const failed = countTests(files, 'failed') + files.filter(({ failures }) => failures.length > 0).length;
    const skipped = countTests(files, 'skipped', 'todo');
    const notRun = countTests(files, 'not-run');
    const counts = [
      `${countTests(files, 'passed')} passed`,
      `${failed} failed`,
      skipped > 0 && `${skipped} skipped`,
      notRun > 0 && `${notRun} not run`,
    ];
    const duration = report.duration ?? Date.now() - report.startedAt;
    terminal.print(`\n${colors.dim(`Took ${(duration / 1000).toFixed(1)} s`)}`);
    terminal.print(
      colors.bold(
        (report.status === 'passed' ? colors.green : colors.red)(counts.filter(Boolean).join(', ')),
      ),
    );
  }

  onWaiting(): void {
    this.terminal.print(this.terminal.colors.dim('\nWatching for changes. Press Ctrl+C to stop.'));
  }

  private printCoverage({ coverage }: RunReport): void {
    if (!coverage) return;
    const { terminal } = this;
    terminal.print(`\n${printable(coverage.table)}`);
    terminal.print(
      terminal.colors.dim(`Line by line: ${this.nameOf(path.join(coverage.folder, 'index.html'))}`),
    );
    if (coverage.shortfalls.length > 0)
      terminal.print(`\n${terminal.colors.red(printable(coverage.shortfalls.join('\n')))}`);
  }

  private printScreenshots({ files }: RunReport): void {
    const { written, stale, terminal } = this;
    [this.written, this.stale] = [{ new: 0, changed: 0 }, 0];
    const failures = files.flatMap((file) => [
      ...file.failures,
      ...file.tests.flatMap(({ result }) => result.failures),
    ]);
    const toReview = new Set(failures.flatMap(({ change }) => change?.id ?? [])).size;
    const lines = [
      written.new + written.changed > 0 &&
        `Wrote ${plural(written.new + written.changed, 'baseline')}: ${written.new} new, ${written.changed} changed.`,
      toReview > 0 &&
        `${plural(toReview, 'screenshot')} to review. Look with \`insitu review\`, or accept unseen with --update.`,
      stale > 0 && `${plural(stale, 'baseline')} that no test asks for. See \`insitu prune\`.`,
    ].filter(Boolean);
    if (lines.length > 0) terminal.print(`\n${terminal.colors.yellow(lines.join('\n'))}`);
  }

  private resultLine(test: TestCase, { status, duration, retries, reason }: TestResult): string {
    const { colors } = this.terminal;
    const title = printable(test.title);
    const notes = [
      duration >= SLOW_MS && `${Math.round(duration)} ms`,
      retries > 0 && `attempt ${retries + 1}`,
    ].filter(Boolean);
    const note = notes.length > 0 ? colors.dim(` (${notes.join(', ')})`) : '';
    if (status === 'passed') return `${colors.green('✓')} ${title}${note}`;
    if (status === 'failed') return `${colors.red(`✗ ${title}`)}${note}`;
    return colors.dim(`○ ${title} (${status.replace('-', ' ')}${reason ? `: ${printable(reason)}` : ''})`);
  }

  private logLines(logs: LogEntry[] | undefined, depth: number): string[] {
    return (logs ?? []).map(({ level, text, location }) => {
      const source = [`console.${level}`, location && shortLocation(location, this.cwd)]
        .filter(Boolean)
        .join(' ');
      return indent(`${this.terminal.colors.dim(source)}\n${indent(printable(text), 2)}`, depth);
    });
  }

  /** A failure that several tests share, such as a hook's, is printed once. */
  private printFailures({ file, target, tests, failures }: FileReport): void {
    const { colors } = this.terminal;
    const name = this.nameOf(file);
    const entries: { title: string; failure: Failure; picture?: string }[] = [
      ...tests.flatMap(({ test, result }) =>
        result.failures.map((failure) => ({
          title: `${name} › ${printable(titlePath(test))}`,
          failure,
          picture: result.picture,
        })),
      ),
      ...failures.map((failure) => ({ title: name, failure })),
    ];
    for (const sharing of Map.groupBy(entries, ({ failure }) => JSON.stringify(failure)).values()) {
      const headings = sharing.map(
        ({ title }) => `${colors.red(colors.bold(`✗ ${title}`))} ${colors.dim(`[${target}]`)}`,
      );
      const body = sharing[0] ? richFailure(sharing[0].failure, colors, this.cwd) : '';
      const pictures = sharing.flatMap(({ picture }) =>
        picture ? `\n\nScreen: ${this.nameOf(picture)}` : [],
      );
      this.terminal.print(`\n${headings.join('\n')}\n\n${indent(body + pictures.join(''), 2)}`);
    }
  }

  private nameOf(file: string): string {
    return printable(relativePath(this.cwd, file));
  }
}
