import { InsituError, messageOf } from '../common/errors.ts';
import { Bundler } from './bundler/bundler.ts';
import type { FileChange } from './bundler/metro.ts';
import type { SessionEvent } from './model.ts';
import type { Plugins } from './plugins/plugins.ts';
import { Session } from './session/session.ts';
import { TARGET_BUNDLING } from './targets/bundling.ts';
import { createDevice, type NamedTarget } from './targets/index.ts';

export interface WorkbenchOptions {
  root: string;
  live: boolean;
  port: number | undefined;
  plugins: Plugins | undefined;
  onEvent: (event: SessionEvent) => void;
  onChange: (changes: FileChange[]) => void;
}

/** All that runs for one project under one set of config files: Metro, and a session for each target in use. */
export class Workbench {
  readonly bundler: Promise<Bundler>;
  /** Metro did not start, so the next run needs a new workbench. */
  isBroken = false;
  private readonly options: WorkbenchOptions;
  private readonly sessions = new Map<string, { named: NamedTarget; session: Promise<Session> }>();
  private disposal: Promise<void> | undefined;

  constructor(options: WorkbenchOptions) {
    this.options = options;
    this.bundler = Bundler.start({
      root: options.root,
      watch: options.live,
      plugins: options.plugins,
      ...TARGET_BUNDLING,
    });
    this.bundler.then(
      (bundler) => bundler.on('change', options.onChange),
      () => (this.isBroken = true),
    );
  }

  /** A target has one session: asking for it on another device ends the one that it had. */
  session(named: NamedTarget): Promise<Session> {
    if (this.disposal) throw new InsituError('The session was stopped.');
    const known = this.sessions.get(named.name);
    if (known && known.named.device === named.device && known.named.headed === named.headed)
      return known.session;

    const { root, port, onEvent } = this.options;
    const session = this.end(known?.session).then(async () => {
      const device = await createDevice(root, named);
      return new Session({ root, target: named.name, device, bundler: this.bundler, port, onEvent });
    });
    this.sessions.set(named.name, { named, session });
    session.catch(() => this.sessions.delete(named.name));
    return session;
  }

  async liveSessions(): Promise<Session[]> {
    const results = await Promise.allSettled(Array.from(this.sessions.values(), ({ session }) => session));
    return results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
  }

  dispose(): Promise<void> {
    this.disposal ??= this.stop();
    return this.disposal;
  }

  private async stop(): Promise<void> {
    const sessions = Array.from(this.sessions.values(), ({ session }) => this.end(session));
    await Promise.allSettled([...sessions, this.bundler.then((bundler) => bundler.stop())]);
  }

  /** One that fails to stop must not keep the others running. */
  private async end(session: Promise<Session> | undefined): Promise<void> {
    try {
      await (await session?.catch(() => undefined))?.dispose();
    } catch (error) {
      this.options.onEvent({ type: 'notice', message: `Could not tidy up a device: ${messageOf(error)}` });
    }
  }
}
