// Which of a file's tests are chosen and which is running, and whom a failure from outside a test falls on.
import { failureAt } from '../failureAt.ts';
import type { Failure, Location, TestCase, TestFile } from '../model.ts';
import { candidatesInSource, type Candidate, type RegisteredCandidate } from '../selection/identify.ts';
import type { Selection } from '../selection/selection.ts';
import type { FileResults } from './fileResults.ts';
import { Subtests } from './subtests.ts';

export class FileTests {
  /** The file is loaded once for its plain tests, and once for each variant. */
  variant: string | undefined;
  private readonly file: TestFile;
  private readonly selection: Selection;
  private readonly results: FileResults;
  /** By the app's numbers, for one load of the file. */
  private byNode = new Map<number, TestCase>();
  private current: { test: TestCase; since: number; subtests: Subtests } | undefined;

  constructor(file: TestFile, selection: Selection, results: FileResults) {
    this.file = file;
    this.selection = selection;
    this.results = results;
  }

  get running(): TestCase | undefined {
    return this.current?.test;
  }

  /** Those of the running test. */
  get subtests(): Subtests | undefined {
    return this.current?.subtests;
  }

  /** Those that this load has yet to give a result for. */
  get due(): TestCase[] {
    return this.results.unfinished.filter(({ variant }) => variant === this.variant);
  }

  /** Returns the app's numbers for the tests that this load is to run. */
  choose(registered: RegisteredCandidate[]): number[] {
    const { file, results } = this;
    if (registered.length === 0) {
      this.failWhole([this.failure('load', "The file has no tests. Add one with it('...', () => { ... }).")]);
    } else if (!results.hasChosen) {
      const chosen = this.selection.chooseTests(file, registered);
      results.choose(
        chosen.map(({ test }) => test),
        registered.map(({ test }) => test),
      );
      this.endThoseLeftOut(chosen);
    }
    this.byNode = new Map(
      registered
        .filter(({ test }) => results.isWaitingFor(test) && test.variant === this.variant)
        .map(({ node, test }) => [node, test]),
    );
    return [...this.byNode.keys()];
  }

  chooseFromSource(): void {
    if (this.results.hasChosen) return;
    const chosen = this.selection.chooseTests(this.file, candidatesInSource(this.file.tests));
    this.results.choose(chosen.map(({ test }) => test));
    this.endThoseLeftOut(chosen);
  }

  start(node: number): void {
    const test = this.byNode.get(node);
    this.current = test && {
      test,
      since: Date.now(),
      subtests: new Subtests(test, this.file.tests, this.results),
    };
    if (test) this.results.report({ type: 'test-start', test });
  }

  /** Only a test that has started can pass. A hook can fail or skip one that has not. */
  mayEnd({ node, status }: { node: number; status: string }): boolean {
    return this.current ? this.current.test === this.byNode.get(node) : status !== 'passed';
  }

  /** Returns the test, for its result. */
  stop(node: number): TestCase | undefined {
    this.current = undefined;
    return this.byNode.get(node);
  }

  failWhole(failures: Failure[]): void {
    this.selection.excuse(this.file.path);
    this.chooseFromSource();
    this.results.failRest(failures, this.variant === undefined ? undefined : this.due);
  }

  /** Outside any test, the same would happen on each try, so it costs the rest of the file. */
  failRunning(kind: Failure['kind'], message: string): void {
    const { current } = this;
    this.current = undefined;
    if (!current) return this.failWhole([this.failure(kind, message)]);
    const failures = [this.failure(kind, message, current.test)];
    this.results.endTest(current.test, { status: 'failed', duration: Date.now() - current.since, failures });
  }

  /** Leaves the running test with no result, for another try. False if some of its subtests have been reported. */
  putOffRunning(): boolean {
    if (this.current && this.subtests?.hasAny) return false;
    this.current = undefined;
    return true;
  }

  failDue(message: string): void {
    if (this.due.length > 0) this.results.failRest([this.failure('error', message)], this.due);
  }

  locationOf(test?: TestCase): Location {
    return { line: 1, column: 1, ...test?.position, file: this.file.path };
  }

  /** `.only` counts within the file, and among the chosen: a test that was asked for by name still runs. */
  private endThoseLeftOut(chosen: Candidate[]): void {
    const hasOnly = chosen.some(({ modifiers }) => modifiers.has('only'));
    for (const { test, modifiers } of chosen) {
      if (modifiers.has('skip') || (hasOnly && !modifiers.has('only')))
        this.results.endTest(test, { status: 'skipped' });
      else if (modifiers.has('todo')) this.results.endTest(test, { status: 'todo' });
    }
  }

  private failure(kind: Failure['kind'], message: string, test?: TestCase): Failure {
    return failureAt(kind, message, this.locationOf(test));
  }
}
