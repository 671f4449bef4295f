import { InsituError } from '../common/errors.ts';
import { Bundler } from './bundler/bundler.ts';
import type { FileChange } from './bundler/metro.ts';
import type { SessionEvent } from './model.ts';
import { Session } from './session/session.ts';
import { TARGET_BUNDLING, createDevice, type NamedTarget } from './targets/index.ts';

export interface WorkbenchOptions {
  root: string;
  live: boolean;
  port: number | undefined;
  onEvent: (event: SessionEvent) => void;
  onChange: (changes: FileChange[]) => void;
}

/** All that runs for one project under one set of config files: Metro, and a session for each target in use. */
export class Workbench {
  readonly bundler: Promise<Bundler>;
  /** Metro did not start, so the next run needs a new workbench. */
  isBroken = false;
  private readonly options: WorkbenchOptions;
  private readonly sessions = new Map<string, Session>();
  private disposal: Promise<void> | undefined;

  constructor(options: WorkbenchOptions) {
    this.options = options;
    this.bundler = Bundler.start({ root: options.root, watch: options.live, ...TARGET_BUNDLING });
    this.bundler.then(
      (bundler) => bundler.on('change', options.onChange),
      () => (this.isBroken = true),
    );
  }

  session({ name, target }: NamedTarget): Session {
    if (this.disposal) throw new InsituError('The session was stopped.');
    const { root, port, onEvent } = this.options;
    const session =
      this.sessions.get(name) ??
      new Session({ target: name, device: createDevice(root, target), bundler: this.bundler, port, onEvent });
    this.sessions.set(name, session);
    return session;
  }

  dispose(): Promise<void> {
    this.disposal ??= this.stop();
    return this.disposal;
  }

  private async stop(): Promise<void> {
    const sessions = Array.from(this.sessions.values(), (session) => session.dispose());
    // One that fails to stop must not keep the others running.
    await Promise.allSettled([...sessions, this.bundler.then((bundler) => bundler.stop())]);
  }
}
