// What the editor and the server say to each other, beside LSP's own documents and watched files.
// Paths and positions in these messages are the engine's: canonical and 1-based.
import type { Affected, FileChange } from '../common/affected.ts';
import type { Problem } from '../common/errors.ts';
import type { Change, Decision, DecisionOutcome } from '../common/review.ts';
import type { Cursor } from '../engine/authoring/newTest.ts';
import type { Matches, SourceCursor } from '../engine/inspect/screens.ts';
import type {
  DeviceInfo,
  FileEvent,
  RunOutcome,
  RunRequest,
  SessionEvent,
  TargetInfo,
  TestFile,
} from '../engine/model.ts';

export type * from '../engine/model.ts';
export type { Matches };

/**
 * The server may be a project's own copy, older or newer than the extension. It reports this number as
 * `capabilities.experimental.insituProtocol`. Raise it when one could no longer understand the other.
 */
export const PROTOCOL_VERSION = 4;

/** How long a server may take to put its devices back, once its channel has closed. */
export const CLEAN_UP_MS = 30_000;

/** The server prints this line as it begins to. One that stays silent is blocked, and never will. */
export const CLEANING_UP = 'Stopping the session.';

/** The store of screenshot changes, from the project's folder. The editor loads its pictures itself. */
export const REVIEW_FOLDER = '.insitu/review';

/** The argument of the editor's Review and Accept commands. */
export interface ChangeLink extends Pick<Change, 'id' | 'revision'> {
  /** Of the test file, which tells the project. */
  uri: string;
}

/** LSP's `initializationOptions`. */
export interface ServerOptions {
  root: string;
  /** Without trust the server only parses. */
  trusted: boolean;
}

export type Answer<T> =
  { status: 'done'; value: T } | { status: 'cancelled' } | { status: 'problem'; problem: Problem };

export type Destination = Pick<RunRequest, 'target' | 'device' | 'headed'>;
export type Target = Pick<TargetInfo, 'name' | 'platform'>;

/** These run the project's code, if only its config, so they need trust. Each can be cancelled. */
export interface EngineRequests {
  'insitu/targets': { params: object; value: TargetInfo[] };
  'insitu/defaultTarget': { params: object; value: Target };
  'insitu/devices': { params: { target: string }; value: DeviceInfo[] };
  /** Gets as far as it can without changing a device. */
  'insitu/prepare': { params: Destination; value: unknown };
  /** Boots the device if need be, and launches the app. */
  'insitu/start': { params: Destination; value: unknown };
  /** The code of a locator for what a person taps next. Null if a test takes the screen first. */
  'insitu/pick': { params: object; value: string | null };
  'insitu/highlight': { params: { cursor?: SourceCursor }; value: Matches[] };
  /** It is answered after its last event, also when it is cancelled. */
  'insitu/run': { params: { runId: number; request: RunRequest }; value: RunOutcome };
}

export type Requests = {
  /** Reads the disk again. It is answered after the `testsChanged` that it causes. */
  'insitu/discover': { params: object; result: null };
  /** The start of the command that adds a package to the project, with the project's package manager. */
  'insitu/installCommand': { params: object; result: string };
  /** Says what a new test file would be, and writes nothing. It needs trust. With no cursor, it is a first test. */
  'insitu/planTest': {
    params: { cursor?: Cursor };
    result: { file: string; content: string } | { problem: Problem };
  };
  /** Reads the store again. It is answered after the `changesUpdated` that it causes. */
  'insitu/refreshChanges': { params: object; result: null };
  /** So is this. Without trust, each outcome is a failure. */
  'insitu/decide': { params: Decision; result: DecisionOutcome[] };
  /** It is answered after the `affected` that it causes, which covers unreported saves too. */
  'insitu/saved': { params: { changes: FileChange[] }; result: unknown };
  'insitu/resume': { params: object; result: unknown };
  /** It is answered when the devices are as they were. */
  'insitu/stop': { params: object; result: unknown };
} & {
  [Method in keyof EngineRequests]: {
    params: EngineRequests[Method]['params'];
    result: Answer<EngineRequests[Method]['value']>;
  };
};

export interface Notifications {
  'insitu/testsChanged': { changed: TestFile[]; removed: string[] };
  /** A server's first has `isAll`, and takes the place of what an earlier server said. */
  'insitu/changesUpdated': { changes: Change[]; removed: string[]; isAll: boolean };
  'insitu/affected': { files: Affected };
  'insitu/sessionEvent': SessionEvent;
  'insitu/runEvent': { runId: number; event: FileEvent };
}
