// What the editor and the server say to each other, beside LSP's own documents and watched files.
// Paths and positions in these messages are the engine's: canonical and 1-based.
import type { Problem } from '../common/errors.ts';
import type { FileEvent, RunOutcome, RunRequest, SessionEvent, TestFile } from '../engine/model.ts';

export type * from '../engine/model.ts';

/**
 * The server may be a project's own copy, older or newer than the extension. It reports this number as
 * `capabilities.experimental.insituProtocol`. Raise it when one could no longer understand the other.
 */
export const PROTOCOL_VERSION = 1;

/** LSP's `initializationOptions`. */
export interface ServerOptions {
  root: string;
  /** Without trust the server only parses. */
  trusted: boolean;
}

export type RunResult = RunOutcome | { status: 'could-not-run'; problem: Problem };

export interface Requests {
  /** Reads the disk again. It is answered after the `testsChanged` that it causes. */
  'insitu/discover': { params: object; result: null };
  /** The command that adds our package to the project, with the project's package manager. */
  'insitu/installCommand': { params: object; result: string };
  'insitu/warmUp': { params: object; result: { problem?: Problem } };
  /** It is answered after its last event, also when it is cancelled. */
  'insitu/run': { params: { runId: number; request: RunRequest }; result: RunResult };
}

export interface Notifications {
  'insitu/testsChanged': { changed: TestFile[]; removed: string[] };
  'insitu/sessionEvent': SessionEvent;
  'insitu/runEvent': { runId: number; event: FileEvent };
}
