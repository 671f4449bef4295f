import type { FileChange } from '../common/affected.ts';
import { InsituError, messageOf } from '../common/errors.ts';
import { traced } from '../common/trace.ts';
import { Bundler } from './bundler/bundler.ts';
import type { SessionEvent } from './model.ts';
import type { Plugins } from './plugins/plugins.ts';
import { Session } from './session/session.ts';
import { TARGET_BUNDLING } from './targets/bundling.ts';
import { createDevice, type NamedTarget } from './targets/index.ts';
import { seatsOf } from './targets/pool.ts';

type StateEvent = Extract<SessionEvent, { type: 'state' }>;

/** A pool is in the state of its most advanced device. */
const STATES: StateEvent['state'][] = ['ready', 'waiting', 'starting', 'stopped'];

export interface WorkbenchOptions {
  root: string;
  live: boolean;
  port: number | undefined;
  plugins: Plugins;
  onEvent: (event: SessionEvent) => void;
  onChange: (changes: FileChange[]) => void;
}

/** All that runs for one project under one set of config files: Metro, and a session for each device in use. */
export class Workbench {
  readonly bundler: Promise<Bundler>;
  /** Metro did not start, so the next run needs a new workbench. */
  isBroken = false;
  private readonly options: WorkbenchOptions;
  private readonly targets = new Map<string, { named: NamedTarget; sessions: Promise<Session[]> }>();
  /** Each device listens on a port of its own, so those that follow the user's are used too. */
  private readonly ports = new Map<string, number>();
  private started: Bundler | undefined;
  private disposal: Promise<void> | undefined;

  constructor(options: WorkbenchOptions) {
    this.options = options;
    const { root, live: watch, plugins } = options;
    this.bundler = traced('Metro', 'Start Metro', () =>
      Bundler.start({ root, watch, plugins, ...TARGET_BUNDLING }),
    );
    this.bundler.then(
      (bundler) => (this.started = bundler.on('change', options.onChange)),
      () => (this.isBroken = true),
    );
  }

  async hasLostTrack(): Promise<boolean> {
    return this.started?.hasLostTrack() ?? false;
  }

  /** One, or one for each seat of a pool. Asking for a target on another device ends those that it had. */
  sessions(named: NamedTarget): Promise<Session[]> {
    if (this.disposal) throw new InsituError('The session was stopped.');
    const known = this.targets.get(named.name);
    if (known && known.named.device === named.device && known.named.headed === named.headed)
      return known.sessions;

    const sessions = this.end(known?.sessions).then(() => this.create(named));
    this.targets.set(named.name, { named, sessions });
    sessions.catch(() => this.targets.delete(named.name));
    return sessions;
  }

  async liveSessions(): Promise<Session[]> {
    const results = await Promise.allSettled(Array.from(this.targets.values(), ({ sessions }) => sessions));
    return results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
  }

  dispose(): Promise<void> {
    this.disposal ??= this.stop();
    return this.disposal;
  }

  private async create(named: NamedTarget): Promise<Session[]> {
    const { root } = this.options;
    const seats = seatsOf(named);
    const states = new Map<number, StateEvent>();
    const onEventAt = (index: number) => (event: SessionEvent) => {
      if (event.type !== 'state') {
        this.options.onEvent(event);
        return;
      }
      const rank = ({ state }: StateEvent): number => STATES.indexOf(state);
      const [best = event] = [...states.set(index, event).values()].sort((a, b) => rank(a) - rank(b));
      this.options.onEvent(best);
    };
    const sessions: Session[] = [];
    for (const [index, seat] of (seats.length > 0 ? seats : [undefined]).entries()) {
      const device = await createDevice(root, named, seat);
      const port = this.portFor(`${named.name} ${index}`);
      sessions.push(
        new Session({
          root,
          target: named.name,
          device,
          bundler: this.bundler,
          port,
          onEvent: onEventAt(index),
        }),
      );
    }
    return sessions;
  }

  private portFor(seat: string): number | undefined {
    const { port } = this.options;
    if (!port) return port;
    if (!this.ports.has(seat)) this.ports.set(seat, port + this.ports.size);
    return this.ports.get(seat);
  }

  private async stop(): Promise<void> {
    const ending = Array.from(this.targets.values(), ({ sessions }) => this.end(sessions));
    await Promise.allSettled([...ending, this.bundler.then((bundler) => bundler.stop())]);
  }

  /** One that fails to stop must not keep the others running. */
  private async end(sessions: Promise<Session[]> | undefined): Promise<void> {
    const stop = (session: Session): Promise<void> =>
      session.dispose().catch((error: unknown) => {
        this.options.onEvent({ type: 'notice', message: `Could not tidy up a device: ${messageOf(error)}` });
      });
    await Promise.all((await sessions?.catch(() => undefined))?.map(stop) ?? []);
  }
}
