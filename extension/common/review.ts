// What waits for a person's verdict. It is plain JSON, and stored in `.insitu/review/` and in HTML reports.

/** Raise it, with a migration, when a stored `Change` could no longer be read. */
export const REVIEW_FORMAT = 1;

/** In pixels. */
export interface Region {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A PNG that is kept under the SHA-256 of its bytes, so a hash always means the same picture. */
export interface Picture {
  hash: string;
  width: number;
  height: number;
}

/** The relative paths in it start at the project, and have forward slashes. */
export interface Change {
  /** One for each baseline. */
  id: string;
  /** Differs whenever the pictures do. */
  revision: string;
  /** `unstable`: the screen never came to rest. `stale`: no test asks for the baseline any more. */
  kind: 'changed' | 'new' | 'unstable' | 'stale';
  state: 'pending' | 'accepted' | 'rejected';
  /** When it was found or last decided, in ms since 1970. */
  time: number;
  baseline: string;
  /** The test file. For a stale baseline it may be gone. */
  file: string;
  line?: number;
  test?: { id: string; titles: string[] };
  /** What the test calls the picture. */
  name: string;
  target: string;
  variant?: string;
  /** The baseline as it was then. */
  expected?: Picture;
  /** What accepting writes. Accepting a stale baseline deletes it, and an unstable picture cannot be accepted. */
  actual?: Picture;
  /** Changed pixels on a transparent ground, as large as both pictures together. For `unstable`, of its last two frames. */
  diff?: Picture;
  /** For `unstable`: the last few, oldest first. */
  frames?: Picture[];
  thumbnail?: Picture;
  changedPixels?: number;
  /** From 0 to 1. */
  share?: number;
  /** Where the changes are, in reading order. */
  regions?: Region[];
  /** A sentence on what the pictures alone do not show, such as different sizes. */
  note?: string;
  /** For `stale`: the hash of the test file that was seen not to ask for it, or '' if there was no file. */
  fileHash?: string;
  /** Once accepted: the hash of the bytes that were at the baseline's path, which undo puts back. */
  replaced?: string;
}

export interface Decision {
  action: 'accept' | 'reject' | 'undo';
  /** As they were shown. */
  changes: Pick<Change, 'id' | 'revision'>[];
  /** The person has agreed to overwrite a baseline that has changed since. */
  force?: boolean;
}

export type DecisionOutcome = { id: string } & (
  | { status: 'done' }
  /** `picture`: a later run has replaced the change. `baseline`: the file is not what it was, which `force` overrides. */
  | { status: 'conflict'; what: 'picture' | 'baseline'; message: string }
  | { status: 'failed'; message: string }
);
