// A run's events, gathered by file and test: what every reporter works from.
import { describeProblem, type Problem } from '../../common/errors.ts';
import type { Failure, FileEvent, RunEvent, RunOutcome, TestCase, TestResult } from '../../engine/model.ts';

export type LogEntry = Extract<FileEvent, { type: 'log' }>;

export interface FileReport {
  target: string;
  file: string;
  startedAt: number;
  duration: number;
  /** In the order in which they were declared. */
  tests: { test: TestCase; result: TestResult }[];
  logs: LogEntry[];
  /** Those that no test carries. */
  failures: Failure[];
}

export interface CoverageReport {
  folder: string;
  table: string;
  /** A sentence for each threshold that is not met. Any of them fails the run. */
  shortfalls: string[];
}

export interface RunReport extends Omit<RunOutcome, 'coverage'> {
  startedAt: number;
  /** Of a run that ended earlier, in ms. */
  duration?: number;
  files: FileReport[];
  coverage?: CoverageReport;
  /** Why the run could not be carried out. */
  problem?: Problem;
}

export interface Reporter {
  onEvent?(event: RunEvent): void;
  onFile?(file: FileReport): void;
  onEnd(report: RunReport): void;
  /** In watch mode, between runs. */
  onWaiting?(): void;
}

export function countTests(files: FileReport[], ...statuses: TestResult['status'][]): number {
  return files.flatMap(({ tests }) => tests).filter(({ result }) => statuses.includes(result.status)).length;
}

/** What is wrong with a run, beside what its files say. */
export function runFailures({ problem, status, unmatched, coverage }: RunReport): string[] {
  return [
    ...(problem ? [describeProblem(problem)] : []),
    ...(status === 'cancelled' ? ['The run was interrupted.'] : []),
    ...unmatched,
    ...(coverage?.shortfalls ?? []),
  ];
}

export function hasFailed(file: FileReport): boolean {
  return file.failures.length > 0 || countTests([file], 'failed') > 0;
}

/** Each subtest follows the test or subtest that it lies in. */
function withSubtests(tests: TestCase[], subtests: TestCase[]): TestCase[] {
  const children = Map.groupBy(subtests, ({ subtestOf }) => subtestOf?.parentId);
  const withChildren = (test: TestCase): TestCase[] => [
    test,
    ...(children.get(test.id) ?? []).flatMap(withChildren),
  ];
  return tests.flatMap(withChildren);
}

export class Recording {
  readonly report: RunReport = { status: 'passed', unmatched: [], startedAt: Date.now(), files: [] };
  private readonly onFile: (file: FileReport) => void;
  private readonly open = new Map<
    string,
    { report: FileReport; chosen: TestCase[]; subtests: TestCase[]; results: Map<string, TestResult> }
  >();

  constructor(onFile: (file: FileReport) => void) {
    this.onFile = onFile;
  }

  /** Files end in any order, and a report should not show which device was faster. */
  sort(targets: (string | undefined)[]): void {
    const rank = ({ target }: FileReport): number => targets.indexOf(target);
    this.report.files.sort((a, b) => rank(a) - rank(b) || Number(a.file > b.file) - Number(a.file < b.file));
  }

  add(event: FileEvent): void {
    const { target, file } = event;
    const key = `${target}\n${file}`;
    if (event.type === 'file-start') {
      const report = { target, file, startedAt: Date.now(), duration: 0, tests: [], logs: [], failures: [] };
      this.open.set(key, { report, chosen: [], subtests: [], results: new Map() });
    }
    const entry = this.open.get(key);
    if (!entry) return;

    if (event.type === 'tests-chosen') entry.chosen = event.tests;
    else if (event.type === 'test-start' && event.test.subtestOf) entry.subtests.push(event.test);
    else if (event.type === 'log') entry.report.logs.push(event);
    else if (event.type === 'test-end') entry.results.set(event.test.id, event.result);
    else if (event.type === 'file-end') {
      this.open.delete(key);
      const tests = withSubtests(entry.chosen, entry.subtests).flatMap((test) => {
        const result = entry.results.get(test.id);
        return result ? [{ test, result }] : [];
      });
      if (tests.length + event.failures.length === 0) return;
      const report = { ...entry.report, tests, failures: event.failures, duration: event.duration };
      this.report.files.push(report);
      this.onFile(report);
    }
  }
}
