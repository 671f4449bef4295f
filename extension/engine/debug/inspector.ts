// The Chrome DevTools Protocol (CDP), as far as we look into it.

export type Params = Record<string, unknown>;

/** Lines and columns are 0-based. */
export interface ScriptLocation {
  scriptId: string;
  lineNumber: number;
  columnNumber?: number;
}

export type InspectorListener = (method: string, params: Params) => void;

/** A session with the app's JavaScript engine. */
export interface Inspector {
  /** Whether a step over an `await` ends in the same function, as it does in V8. */
  readonly stepsOverAwait?: boolean;
  /** Rejects if the engine refuses, or once the session is over. */
  send(method: string, params?: Params): Promise<Params>;
  /** Resolves when the other side has ended the session. */
  readonly lost: Promise<unknown>;
  /** A paused app runs on, with no breakpoints. */
  close(): void;
}
