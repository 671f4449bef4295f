import { setTimeout as sleep } from 'node:timers/promises';
import { withDeadline } from '../../../common/deadline.ts';
import { InsituError, messageOf } from '../../../common/errors.ts';
import type { WebDriverServer } from '../../config/public.ts';
import type { DeviceContext } from '../target.ts';
import { RemoteSession, summaryOf } from './remoteSession.ts';

const DEFAULT_TIMEOUT = 300_000;
/** A pool's own sessions may hold all the nodes until the run ends, while a file waits for this one. */
const LEAST_TIMEOUT_IN_POOL = 30_000;
/** A Grid goes on sending requests to a dead node until it has noticed, and each of them fails. */
const RETRY_AFTER_LOSS = { ms: 20_000, interval: 1_000 };
/** How long to stay for a request that the server still has in its queue. */
const LATECOMER_TIMEOUT = 10_000;

/** With no user or key. */
export function serverName({ url }: WebDriverServer): string {
  return new URL(url).host;
}

/** Our place on a WebDriver server: at most one session, or one request for a session. */
export class Slot {
  session: RemoteSession | undefined;
  private readonly server: WebDriverServer;
  private readonly capabilities: object;
  /** WebDriver cannot withdraw a request, so one that we gave up on serves the next try. */
  private request: Promise<RemoteSession> | undefined;
  private readonly isInPool: boolean;
  private retryUntil = 0;
  private slowestStart: number | undefined;

  constructor(server: WebDriverServer, defaults: object, isInPool: boolean) {
    this.isInPool = isInPool;
    this.server = server;
    this.capabilities = { ...defaults, ...server.capabilities };
  }

  /** The session, or a new one if that has died. */
  async take({ signal, progress }: DeviceContext): Promise<RemoteSession> {
    await this.session?.check();
    if (this.session && this.session.loss === undefined) return this.session;
    await this.release();

    const { timeout = DEFAULT_TIMEOUT } = this.server;
    const name = serverName(this.server);
    const { isInPool, slowestStart } = this;
    const ms =
      isInPool && slowestStart !== undefined
        ? Math.min(timeout, Math.max(LEAST_TIMEOUT_IN_POOL, 3 * slowestStart))
        : timeout;
    const askedAt = Date.now();
    progress(`Waiting for a session on ${name}`);
    const request = (this.request ??= this.ask(signal).catch((error: unknown) => {
      this.request = undefined;
      throw new InsituError(`The WebDriver server at ${name} gave no session: ${summaryOf(error)}.`, {
        fix: 'Check that it runs, that `webdriver.url` has its path (such as /wd/hub), and that it offers `webdriver.capabilities`.',
        detail: messageOf(error).includes('\n') ? messageOf(error) : undefined,
      });
    }));
    this.session = await withDeadline(request, {
      ms,
      signal,
      onTimeout: () =>
        new InsituError(
          `The WebDriver server at ${name} gave no session within ${Math.round(ms / 1000)} s.`,
          {
            fix: 'It may have nothing free that fits `webdriver.capabilities`. Ask for fewer `devices`, or raise `webdriver.timeout`.',
          },
        ),
    });
    this.request = undefined;
    this.slowestStart = Math.max(slowestStart ?? 0, Date.now() - askedAt);
    return this.session;
  }

  async release(): Promise<void> {
    const { session } = this;
    this.session = undefined;
    if (session?.loss !== undefined) this.retryUntil = Date.now() + RETRY_AFTER_LOSS.ms;
    await session?.quit();
  }

  /** As the run's other sessions end, a queued request is granted, and would hold a node for nobody. */
  async close(): Promise<void> {
    const { request } = this;
    this.request = undefined;
    const latecomer = request?.then((session) => session.quit());
    await this.release();
    if (!latecomer) return;
    await withDeadline(latecomer, {
      ms: LATECOMER_TIMEOUT,
      onTimeout: () => new Error('Still queued.'),
    }).catch(() => undefined);
  }

  private async ask(signal: AbortSignal): Promise<RemoteSession> {
    for (;;) {
      try {
        return await RemoteSession.start(this.server.url, this.capabilities);
      } catch (error) {
        if (Date.now() > this.retryUntil) throw error;
        await sleep(RETRY_AFTER_LOSS.interval, undefined, { signal });
      }
    }
  }
}
