import * as vscode from 'vscode';
import { describeProblem } from '../../common/errors.ts';
import { relativePath } from '../../common/paths.ts';
import { titlePath } from '../../common/text.ts';
import type {
  Answer,
  Failure,
  FailureKind,
  FileEvent,
  RunOutcome,
  TestCase,
  TestResult,
} from '../../server/protocol.ts';
import { withPicture } from '../live/failurePicture.ts';
import { terminalLines } from '../plainText.ts';
import type { Project } from '../projects/project.ts';
import type { RunListener } from '../projects/sessions.ts';
import { offerUpdate } from '../snapshots/message.ts';
import type { FileItems } from './fileItems.ts';
import { toTestMessage } from './messages.ts';
import { ancestorsOf, type Selection } from './selection.ts';

/** With these the test reached no verdict of its own, which VS Code calls "errored". */
const NO_VERDICT = new Set<FailureKind>(['syntax', 'import', 'load', 'crash']);

/** For each file. */
const MOST_PLACED_LOGS = 200;

const MARKS: Record<TestResult['status'], string> = {
  passed: '\x1b[32m✓\x1b[0m',
  failed: '\x1b[31m✗\x1b[0m',
  skipped: '-',
  todo: '-',
  'not-run': '-',
};

/** Shows one project's events in a `TestRun`, and sees to it that nothing is left looking as if it still ran. */
export class RunReporter implements RunListener {
  private readonly run: vscode.TestRun;
  private readonly project: Project;
  private readonly selection: Selection;
  /** Shown as queued or running. */
  private readonly unfinished: Set<vscode.TestItem>;
  /** Tests that the engine chose, and everything that holds one. */
  private readonly matched = new Set<vscode.TestItem>();
  private readonly reported = new Set<vscode.TestItem>();
  private lastStage = '';
  private target = '';
  private placedLogs = 0;

  constructor(run: vscode.TestRun, project: Project, selection: Selection) {
    this.run = run;
    this.project = project;
    this.selection = selection;
    this.unfinished = new Set(selection.leaves);
    for (const item of selection.leaves) run.enqueued(item);
  }

  onMessage(message: string): void {
    // Progress repeats itself with new numbers, which suits the status bar but would flood a terminal.
    const stage = message.replace(/[\d\W]+/g, '');
    if (stage !== this.lastStage) this.print(message);
    this.lastStage = stage;
  }

  onFileEvent(event: FileEvent): void {
    // These are for the review, and may be about a file that is gone.
    if (event.type === 'change' || event.type === 'baseline-written') return;
    const file = this.project.tree.file(event.file);
    if (!file) return;
    switch (event.type) {
      case 'file-start':
        this.target = event.target;
        this.placedLogs = 0;
        this.print(`${relativePath(this.project.root, event.file)} (${event.target})`);
        break;
      case 'tests-chosen':
        if (event.all) file.setRegistered(event.all);
        this.chose(
          file,
          event.tests.map((test) => file.itemFor(test)),
        );
        break;
      case 'test-start':
        this.unfinished.add(file.itemFor(event.test));
        this.run.started(file.itemFor(event.test));
        break;
      case 'log':
        this.printLog(event, file);
        break;
      case 'test-end':
        this.printResult(event.test, event.result);
        this.testEnded(file.itemFor(event.test), event.result);
        if (event.test.subtestOf === undefined) this.subtestsEnded(file, event.test, event.result);
        break;
      case 'paused':
        if (event.instructions) this.print(event.instructions);
        break;
      case 'file-end':
        if (event.failures.length > 0) this.fail(file.item, event.failures, event.duration);
        break;
      default:
    }
  }

  finish(answer: Answer<RunOutcome>): void {
    if (answer.status === 'problem') {
      const text = describeProblem({ ...answer.problem, detail: undefined });
      this.blame(this.unfinished.size > 0 ? [...this.unfinished] : this.selection.items, text);
    } else if (answer.status === 'done' && answer.value.status !== 'cancelled') {
      const cutShort = [...this.unfinished].filter((item) => this.matched.has(item));
      if (cutShort.length > 0) this.blame(cutShort, 'The run ended before this test could finish.');
      const { unmatched } = answer.value;
      if (unmatched.length > 0) this.blameUnmatched(unmatched.join('\n'));
    }
    // What is left was stopped.
    for (const item of this.unfinished) this.run.skipped(item);
  }

  private chose(file: FileItems, items: vscode.TestItem[]): void {
    const chosen = new Set(items);
    for (const item of this.unfinished) {
      // Passed over for an `.only`, or a call site that has now been given its tests.
      if (item.uri !== file.item.uri) continue;
      // A subtest is chosen with its test.
      if ([item, ...ancestorsOf(item)].some((each) => chosen.has(each))) {
        for (const each of [item, ...ancestorsOf(item)]) this.matched.add(each);
        continue;
      }
      this.unfinished.delete(item);
      this.run.skipped(item);
    }
    for (const item of items) {
      for (const each of [item, ...ancestorsOf(item)]) this.matched.add(each);
      if (!this.unfinished.has(item)) this.run.enqueued(item);
      this.unfinished.add(item);
    }
  }

  private testEnded(item: vscode.TestItem, { status, failures, duration, picture }: TestResult): void {
    this.reported.add(item);
    // How to show this depends on whether the run was stopped or broke, which only its end tells.
    if (status === 'not-run' && failures.length === 0) return;
    this.unfinished.delete(item);
    if (status === 'passed') this.run.passed(item, duration);
    else if (status === 'skipped' || status === 'todo') this.run.skipped(item);
    else this.fail(item, failures, duration, picture);
  }

  /** Whatever lies under a test and has no result by its end did not run. */
  private subtestsEnded(file: FileItems, test: TestCase, { status }: TestResult): void {
    const owner = file.itemFor(test);
    if (owner.children.size === 0 || status === 'not-run') return;
    for (const item of this.unfinished) {
      if (!ancestorsOf(item).includes(owner)) continue;
      this.unfinished.delete(item);
      this.run.skipped(item);
    }
    file.keepSubtests(test, this.reported);
  }

  private fail(item: vscode.TestItem, failures: Failure[], duration: number, picture?: string): void {
    const own = failures.map((failure) => {
      const message = toTestMessage(failure, item, this.project.uris);
      return failure.isSnapshot ? offerUpdate(message, this.target) : message;
    });
    const messages = picture === undefined ? own : withPicture(own, picture);
    for (const { message } of failures) this.print(message.replace(/^/gm, '    '));
    this.unfinished.delete(item);
    if (failures.some(({ kind }) => NO_VERDICT.has(kind))) this.run.errored(item, messages, duration);
    else this.run.failed(item, messages, duration);
  }

  private blameUnmatched(text: string): void {
    const { items } = this.selection;
    const unmatched = items.filter((item) => !this.matched.has(item));
    // A run-time test that the file no longer registers has left the tree, so its file has to show the error.
    const shown = unmatched.map((item) => this.project.tree.nearestTo(item));
    this.blame(shown.length > 0 ? shown : items, text);
  }

  private blame(items: vscode.TestItem[], text: string): void {
    this.print(text);
    for (const item of items) {
      this.unfinished.delete(item);
      this.run.errored(item, new vscode.TestMessage(text));
    }
  }

  private printResult({ ancestorTitles, title }: TestCase, { status, reason }: TestResult): void {
    const text = titlePath({ ancestorTitles, title }) + (reason ? ` (${reason})` : '');
    this.run.appendOutput(`  ${MARKS[status]} ${terminalLines(text)}`);
  }

  /** VS Code draws each entry that has a place beside its line, and is slow with thousands. */
  private printLog({ text, location, test }: Extract<FileEvent, { type: 'log' }>, file: FileItems): void {
    const isPlaced = location && (this.placedLogs += 1) <= MOST_PLACED_LOGS;
    this.run.appendOutput(
      terminalLines(text),
      isPlaced ? this.project.uris.toLocation(location) : undefined,
      test ? file.itemFor(test) : file.item,
    );
  }

  private print(text: string): void {
    this.run.appendOutput(terminalLines(text));
  }
}
