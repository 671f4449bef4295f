// The types of `react-native-insitu/node`.
import type { Failure, RunOutcome, TestCase, TestResult } from '../engine/model.ts';
import type { Listen } from '../engine/plugins/public.ts';

export interface InsituOptions {
  /** The app's folder. By default, the app in or above the working directory. */
  root?: string;
  /** A config file, relative to `root`, in place of the one that would be found. */
  config?: string;
  /** For the app to connect to. A free one by default. */
  port?: number;
}

export interface RunOptions {
  /** Files, folders or `file:line`, relative to `root`. Every test by default. */
  paths?: string[];
  /** A literal part of the full title. */
  title?: string;
  /** A test must have one of these, and none of those that start with `!`. */
  tags?: string[];
  target?: string;
  retries?: number;
  bail?: boolean;
  /** Write new and changed baselines and snapshots. */
  update?: boolean;
  signal?: AbortSignal;
}

export interface RunResult extends RunOutcome {
  files: {
    file: string;
    target: string;
    tests: { test: TestCase; result: TestResult }[];
    /** Those that no test carries. */
    failures: Failure[];
  }[];
}

/** A plugin declares the methods that it registers by adding to this interface. */
export interface Insitu {
  /** Runs take turns. Failed tests are a result: it rejects only if the run could not be carried out. */
  run(options?: RunOptions): Promise<RunResult>;
  /** Returns a function that removes the listener. */
  on: Listen<() => void>;
  /** Stops Metro and the app, and puts the device back as it was. */
  close(): Promise<void>;
}
