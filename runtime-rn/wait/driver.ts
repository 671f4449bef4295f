/** Time as a wait sees it, in ms. */
export interface WaitClock {
  now(): number;
  /** Between two checks. It may resolve early, to check sooner; if it rejects, so does the wait. */
  pause(ms: number): Promise<void>;
  /** Calls `ring` after `ms`, to give up on a check that hangs. Returns a function that cancels it. */
  setAlarm(ms: number, ring: () => void): () => void;
}

/** Reads one element through some tool. Each call looks for the element again and does not wait for it. */
export interface ElementDriver<Element = unknown> {
  exists(): Promise<boolean>;
  /** False for an element that does not exist. */
  isVisible(): Promise<boolean>;
  /** False for an element that does not exist. */
  isEnabled(): Promise<boolean>;
  /** Null when there is no such element, or it has no text. */
  getText(): Promise<string | null>;
  /** Null when there is no such element or attribute. */
  getAttribute(name: string): Promise<string | null>;
  /** Like `getAttribute`, but the value keeps its type, and is undefined when there is none. */
  getProperty(name: string): Promise<unknown>;
  /** The tool's own handle, which a `custom` condition receives. Asked for only once the element exists. */
  getElement(): Promise<Element>;
  /** Called as each `execute()` starts. Without it, a wait uses the global timers. */
  createClock?(): WaitClock;
}
