// What the engine tells its listeners. All of it is plain JSON. Paths are canonical (common/paths.ts).
import type { Coverage } from '../common/coverage.ts';
import type { Change } from '../common/review.ts';
import type { Shard } from './selection/shard.ts';

/** Lines and columns are 1-based, and columns count UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

export interface Location extends Position {
  file: string;
}

/** A `describe` or `it` call, as found in the source. */
export interface TestNode {
  /** Opaque, unique in its file, and unchanged by edits that only move the test. */
  id: string;
  kind: 'suite' | 'test';
  /** For a title that is computed, its source text. */
  title: string;
  /** The call stands for any number of tests, known only once the file runs. */
  dynamic: boolean;
  modifier?: 'skip' | 'only' | 'todo';
  /** Its own and its suites', as far as they are literals. */
  tags?: string[];
  start: Position;
  /** Just past the call. */
  end: Position;
  /** A test's are its subtests. */
  children: TestNode[];
  /** An entry of the default export, not a call. */
  isScenario?: true;
}

/** A `toMatchScreenshot` call, as found in the source. */
export interface ScreenshotCall {
  /** Absent if the call gives none, and null if it is computed. */
  name?: string | null;
  /** The innermost `TestNode` around it. */
  nodeId?: string;
  start: Position;
  end: Position;
}

export interface TestFile {
  path: string;
  /** While the file does not parse, these are from the last time that it did. */
  tests: TestNode[];
  syntaxError?: Position & { message: string };
  /** That error is one of our limits, so the file is not handed to Metro. */
  isRefused?: true;
  screenshots?: ScreenshotCall[];
  /** `export const launch`. It has no `value` if it is not a literal. */
  launch?: { position: Position; value?: unknown };
}

/** A test that a run has chosen. */
export interface TestCase {
  /** A `TestNode`'s id, or one of its own for a test known only at run time. Either can be selected. */
  id: string;
  title: string;
  ancestorTitles: string[];
  /** The ids of the suites found in the source that hold it, outermost first. */
  suiteIds: string[];
  /** Its own and its suites'. */
  tags?: string[];
  position?: Position;
  /** Set for a test known only at run time: its place in the tree. With no `parentId`, that is the file. */
  generated?: { parentId?: string; label: string };
  /** A chosen test added it as it ran, under itself or another subtest. Selecting it runs that test. */
  subtestOf?: { testId: string; parentId: string };
  /** For a scenario, the variant that it runs in. */
  variant?: string;
}

export type FailureKind =
  | 'assertion'
  | 'error'
  | 'timeout'
  | 'hook'
  | 'render'
  | 'rejection'
  | 'syntax'
  | 'import'
  | 'load'
  | 'crash';

export type Frame = { kind: 'source'; name?: string; location: Location } | { kind: 'folded'; count: number };

export interface Failure {
  kind: FailureKind;
  /** Plain text that says which kind it is. */
  message: string;
  location?: Location;
  frames: Frame[];
  diff?: { expected: string; actual: string };
  /** A text snapshot, which a run with `updateSnapshots` would put right. */
  isSnapshot?: true;
  /** For a screenshot that waits for review. */
  change?: Pick<Change, 'id' | 'revision' | 'kind'>;
}

export interface TestResult {
  /** `not-run`: the run stopped, bailed or broke before the test could finish. */
  status: 'passed' | 'failed' | 'skipped' | 'todo' | 'not-run';
  /** In ms. */
  duration: number;
  /** How many attempts failed before the last one. */
  retries: number;
  failures: Failure[];
  /** Why it was skipped, if that is known. */
  reason?: string;
  /** A PNG file that shows the screen as the test failed. */
  picture?: string;
}

export type LogLevel = 'log' | 'info' | 'warn' | 'error' | 'debug';

/** What a session is doing, in a run or while it warms up. */
export type SessionEvent =
  | { type: 'progress'; target: string; message: string }
  | { type: 'notice'; message: string }
  | {
      type: 'state';
      target: string;
      state: 'starting' | 'waiting' | 'ready' | 'stopped';
      device?: string;
      /** Where an external target is `waiting` for its app. */
      address?: string;
    };

/** In a run with `debug`, the first file that builds waits for a debugger at `url`, a CDP WebSocket. */
export type DebuggerEvent = { type: 'debugger-wanted'; url: string } | { type: 'debugger-attached' };

/**
 * Each chosen test gets exactly one `test-end`, between its file's `file-start` and `file-end`.
 * So does each subtest, after its `test-start` and before its test's end.
 * A `change` may also be about a file that is gone, and then comes alone.
 */
export type FileEvent = { target: string; file: string } & (
  | { type: 'file-start' }
  | DebuggerEvent
  /** `all` lists every test that the file registered, chosen or not. It is absent if the file did not load. */
  | { type: 'tests-chosen'; tests: TestCase[]; all?: TestCase[] }
  | { type: 'test-start'; test: TestCase }
  /** `locations` are the project's own calls that led to the step, innermost first. A step may never end. */
  | { type: 'step-start'; step: number; name: string; locations: Location[] }
  | { type: 'step-end'; step: number; duration: number }
  /** `resumed` always follows, also when the run is stopped. */
  | { type: 'paused'; test?: TestCase; location?: Location; instructions?: string }
  | { type: 'resumed' }
  | { type: 'log'; test?: TestCase; level: LogLevel; text: string; location?: Location }
  /** A baseline was written for `update`, or a change was left for review. */
  | { type: 'baseline-written'; baseline: string; isNew: boolean }
  | { type: 'change'; change: Change }
  | { type: 'test-end'; test: TestCase; result: TestResult }
  /** `failures` holds those that no test carries. */
  | { type: 'file-end'; failures: Failure[]; duration: number }
);

export type RunEvent = SessionEvent | FileEvent;

/** A folder or a file; or, in a file, the test or suite with this id or around this line. */
export interface Selector {
  path: string;
  id?: string;
  line?: number;
}

export interface RunRequest {
  /** Empty means every test. */
  include: Selector[];
  exclude?: Selector[];
  /** A literal part of the full title. */
  text?: string;
  /** A test must have one of these, and none of those that start with `!`. */
  tags?: string[];
  /** Of the files that all the above leaves, only this part. */
  shard?: Shard;
  /** The default target when absent. */
  target?: string;
  /** A `DeviceInfo.id`, in place of the device that the target names or would choose. */
  device?: string;
  /** Shows the web target's browser. */
  headed?: boolean;
  /** A person is there to resume a paused test. */
  attended?: boolean;
  /** Leaves the last test's render on a device that a person can see. */
  keep?: boolean;
  /** Reports each step of a test. */
  steps?: boolean;
  /** Events come as they happen, and not in batches. */
  traced?: boolean;
  retries?: number;
  bail?: boolean;
  coverage?: boolean;
  /** Waits for a debugger, and is cancelled when that leaves. */
  debug?: boolean;
  /** Writes the text snapshots that differ. */
  updateSnapshots?: boolean;
  /** `update` writes new and changed baselines, and text snapshots too. `names` takes no pictures, and only learns which are asked for. */
  screenshots?: 'compare' | 'update' | 'names';
}

export interface RunOutcome {
  status: 'passed' | 'failed' | 'cancelled';
  /** A sentence for each part of the selection that matched no test. Any of them fails the run. */
  unmatched: string[];
  /** If it was asked for, and some test file ran. */
  coverage?: Coverage;
}

export interface TargetInfo {
  name: string;
  platform: string;
  /** For people: the app and the device, as far as the config or the project names them. */
  description: string;
}

/** A device that a target could run on. */
export interface DeviceInfo {
  /** Opaque, and the same after a reboot. */
  id: string;
  name: string;
  /** `off` can be booted. `unusable` comes with a `problem` that says why, and what to do. */
  state: 'running' | 'off' | 'unusable';
  problem?: string;
}
