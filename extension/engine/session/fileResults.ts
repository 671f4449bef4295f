import type { Failure, FileEvent, TestCase, TestResult } from '../model.ts';

type Distribute<Event> = Event extends unknown ? Omit<Event, 'target' | 'file'> : never;
export type FileEventBody = Distribute<FileEvent>;

/** One file's events. It sees to it that each chosen test ends exactly once. */
export class FileResults {
  hasFailed = false;
  /** The file got to register its tests. */
  hasLoaded = false;
  private readonly publish: (event: FileEventBody) => void;
  private readonly startedAt = Date.now();
  private readonly failures: Failure[] = [];
  private readonly statuses = new Map<string, TestResult['status']>();
  /** Those that have no result yet. */
  private readonly subtests = new Map<string, TestCase>();
  private waiting: Map<string, TestCase> | undefined;

  constructor(publish: (event: FileEventBody) => void) {
    this.publish = publish;
    publish({ type: 'file-start' });
  }

  get hasChosen(): boolean {
    return this.waiting !== undefined;
  }

  get unfinished(): TestCase[] {
    return [...(this.waiting?.values() ?? [])];
  }

  isWaitingFor(test: TestCase): boolean {
    return this.waiting?.has(test.id) ?? false;
  }

  /** Whether it has a result, or is a subtest that is under way. */
  knows(id: string): boolean {
    return this.statuses.has(id) || this.subtests.has(id);
  }

  statusOf(id: string): TestResult['status'] | undefined {
    return this.statuses.get(id);
  }

  choose(tests: TestCase[], all?: TestCase[]): void {
    this.hasLoaded = all !== undefined;
    this.waiting = new Map(tests.map((test) => [test.id, test]));
    this.publish({ type: 'tests-chosen', tests, all });
  }

  report(
    event: Exclude<FileEventBody, { type: 'file-start' | 'tests-chosen' | 'test-end' | 'file-end' }>,
  ): void {
    this.publish(event);
  }

  startSubtest(test: TestCase): void {
    this.subtests.set(test.id, test);
    this.publish({ type: 'test-start', test });
  }

  endTest(test: TestCase, result: Pick<TestResult, 'status'> & Partial<TestResult>): void {
    if (!this.waiting?.delete(test.id) && !this.subtests.delete(test.id)) return;
    for (const subtest of this.subtests.values())
      if (subtest.subtestOf?.testId === test.id) this.endTest(subtest, { status: 'not-run' });
    this.statuses.set(test.id, result.status);
    this.hasFailed ||= result.status === 'failed';
    this.publish({ type: 'test-end', test, result: { duration: 0, retries: 0, failures: [], ...result } });
  }

  /** They go to the tests that have no result yet, or else to the file. */
  failRest(failures: Failure[], unfinished = this.unfinished): void {
    for (const test of unfinished) this.endTest(test, { status: 'failed', failures });
    if (unfinished.length === 0) this.failFile(failures);
  }

  failFile(failures: Failure[]): void {
    this.hasFailed ||= failures.length > 0;
    this.failures.push(...failures);
  }

  end(): void {
    for (const test of this.unfinished) this.endTest(test, { status: 'not-run' });
    this.publish({ type: 'file-end', failures: this.failures, duration: Date.now() - this.startedAt });
  }
}
