// The debugger's part in one run.
import { withDeadline } from '../../common/deadline.ts';
import { InsituError } from '../../common/errors.ts';
import type { DebuggerEvent } from '../model.ts';
import type { App } from '../session/app.ts';
import { AppLost } from '../session/appConnection.ts';
import type { Prepared } from '../session/fileLoader.ts';
import type { Session } from '../session/session.ts';
import { Bridge } from './bridge.ts';
import type { Inspector } from './inspector.ts';
import { Relay } from './relay.ts';

/** In ms. A person may be the one who attaches. */
const TIMEOUTS = { attach: 600_000, compile: 60_000, bind: 60_000 };
/** An app that is reloaded before a file starts is waited for. One that the debugger kills is not, for ever. */
const MOST_LOSSES = 2;

interface DebugRunOptions {
  session: Session;
  signal: AbortSignal;
  onEvent: (event: DebuggerEvent, file: string) => void;
  onNotice: (message: string) => void;
  /** The debugger has left, which ends the run. */
  onLeave: () => void;
}

export class DebugRun {
  private readonly options: DebugRunOptions;
  private readonly attached = Promise.withResolvers<undefined>();
  private readonly bridge = new Bridge((method, params) => this.relay.emit(method, params));
  private readonly relay: Relay;
  private link: { app: App; inspector: Inspector } | undefined;
  private url: string | undefined;
  private isAttached = false;
  private hasEnded = false;
  private losses = 0;

  constructor(options: DebugRunOptions) {
    this.options = options;
    this.relay = new Relay({
      onRequest: (method, params) => {
        if (method !== 'Runtime.runIfWaitingForDebugger') return this.bridge.request(method, params);
        this.attached.resolve(undefined);
        return Promise.resolve({});
      },
      onLeave: () => this.hasEnded || options.onLeave(),
    });
    // At once, because a paused app cannot be told to stop.
    options.signal.addEventListener('abort', this.end);
  }

  /** Resolves once the debugger's breakpoints are bound in the file's code. False if the app went meanwhile. */
  async prepare(file: string, { app, graph, modules }: Prepared): Promise<boolean> {
    const { bridge } = this;
    // First of all, since the modules already count as sent.
    app.connection.send({ type: 'compile', modules });
    try {
      await this.untilCompiled(app);
      bridge.scripts.expect(graph, (path) => app.modules.nameOf(path));
      if (this.link?.app !== app) await this.connect(app);
      if (!this.isAttached) await this.untilAttached(file);
      await this.untilBound();
      bridge.showOutput();
    } catch (error) {
      if (this.options.signal.aborted || (app.connection.isOpen && !(error instanceof AppLost))) throw error;
    }
    this.losses = app.connection.isOpen ? 0 : this.losses + 1;
    if (this.losses <= MOST_LOSSES) return app.connection.isOpen;
    throw new InsituError('The app went away each time that it was made ready for the debugger.', {
      fix:
        (await this.options.session.explainLoss()) ??
        'Run the test without the debugger, to see whether it crashes the app.',
    });
  }

  readonly end = (): void => {
    this.hasEnded = true;
    this.options.signal.removeEventListener('abort', this.end);
    this.relay.close();
    this.disconnect();
  };

  private async untilCompiled({ connection }: App): Promise<void> {
    const { session, signal } = this.options;
    for (;;) {
      const message = await connection.next(Date.now() + TIMEOUTS.compile, signal);
      if (message?.type === 'compiled') return;
      if (message || this.bridge.isPaused) continue;
      session.reset('relaunch');
      throw new InsituError(`The app did not take the test's code within ${TIMEOUTS.compile / 1000} s.`, {
        fix: 'Debug again, which launches it anew.',
      });
    }
  }

  private async connect(app: App): Promise<void> {
    const { session, signal, onNotice, onLeave } = this.options;
    this.disconnect();
    const inspector: Inspector = await session.inspect(app, signal, (method, params) => {
      if (this.link?.app === app) this.bridge.onEvent(method, params);
    });
    const link = { app, inspector };
    this.link = link;
    if (this.hasEnded) this.disconnect();
    signal.throwIfAborted();

    void Promise.race([app.connection.closed, inspector.lost.then(() => settled(app))]).then(() => {
      if (this.link !== link) return;
      this.disconnect();
      if (!app.connection.isOpen) return;
      onNotice("The run was stopped, because the app's inspector has closed its connection.");
      onLeave();
    });
    await this.inTime(this.bridge.connect(inspector));
  }

  private disconnect(): void {
    if (!this.link) return;
    this.link.inspector.close();
    this.link = undefined;
    this.bridge.disconnect();
  }

  private async untilAttached(file: string): Promise<void> {
    const { signal, onEvent } = this.options;
    if (this.url === undefined) {
      this.url = await this.relay.listen();
      if (this.hasEnded) this.relay.close();
      signal.throwIfAborted();
      onEvent({ type: 'debugger-wanted', url: this.url }, file);
    }
    const onTimeout = (): Error =>
      new InsituError(`No debugger attached within ${TIMEOUTS.attach / 60_000} minutes.`, {
        fix: 'Run again, and attach one. As with Node, it has to send Runtime.runIfWaitingForDebugger.',
      });
    await withDeadline(this.attached.promise, { ms: TIMEOUTS.attach, signal, onTimeout });
    this.isAttached = true;
    onEvent({ type: 'debugger-attached' }, file);
  }

  private async untilBound(): Promise<void> {
    const { bridge } = this;
    await this.inTime(bridge.catchUp());
    if (this.link && !bridge.scripts.hasAnyOfProject())
      this.options.onNotice(
        "The app's inspector has not reported the test's code, so no breakpoint can bind.",
      );
    await this.inTime(bridge.binding.waitFor(bridge.scripts.takeNewlyMapped(), this.options.signal));
    await this.inTime(bridge.catchUp());
  }

  private inTime(work: Promise<void>): Promise<void> {
    const onTimeout = (): Error =>
      new InsituError(`Breakpoints were not set within ${TIMEOUTS.bind / 1000} s.`, {
        fix: 'Check that the device is awake and shows the app, and debug again.',
      });
    return withDeadline(work, { ms: TIMEOUTS.bind, signal: this.options.signal, onTimeout });
  }
}

/** When an app dies, its two connections close in either order. */
function settled({ connection }: App): Promise<void> {
  return withDeadline(connection.closed, { ms: 2_000, onTimeout: () => new Error('Still open.') }).catch(
    () => undefined,
  );
}
