import { Executor, HttpClient } from 'selenium-webdriver/http/index.js';
import { Command, Name } from 'selenium-webdriver/lib/command.js';
import { withDeadline } from '../../../common/deadline.ts';
import { messageOf } from '../../../common/errors.ts';

const COMMAND_TIMEOUT = 120_000;
const QUIT_TIMEOUT = 15_000;
/** Servers end a session that is sent nothing, and tests talk to us on a socket of their own. */
const HEARTBEAT_INTERVAL = 15_000;
/** Chromium's drivers pass DevTools commands on, each under its vendor's prefix. */
const DEVTOOLS_VENDORS = { 'goog:chromeOptions': 'goog', 'ms:edgeOptions': 'ms' };

interface Started {
  getId(): string;
  getCapability(name: string): unknown;
}

class NoAnswer extends Error {}

/** Servers append their build and a stack. */
export function summaryOf(error: unknown): string {
  return messageOf(error).trim().split('\n', 1).join('').slice(0, 300).replace(/\.$/, '');
}

/** It calls `url.parse`, of which Node warns the first time wherever our bundle lies outside node_modules. */
function quietClient(url: string): HttpClient {
  if (process.noDeprecation) return new HttpClient(url);
  process.noDeprecation = true;
  try {
    return new HttpClient(url);
  } finally {
    process.noDeprecation = false;
  }
}

/** One WebDriver session, which is one browser or one device. */
export class RemoteSession {
  readonly hasDevTools: boolean;
  /** Why it has ended, if we did not end it. */
  loss: string | undefined;
  onLoss: ((reason: string) => void) | undefined;
  private readonly executor: Executor;
  private readonly started: Started;
  private readonly heartbeat: NodeJS.Timeout;
  private checking: Promise<void> | undefined;
  private hasQuit = false;

  /** It waits for as long as the server queues the request. */
  static async start(url: string, capabilities: object): Promise<RemoteSession> {
    const executor = new Executor(quietClient(url));
    const request = { capabilities: { alwaysMatch: capabilities, firstMatch: [{}] } };
    const started = await executor.execute(new Command(Name.NEW_SESSION).setParameters(request));
    return new RemoteSession(executor, started as Started);
  }

  private constructor(executor: Executor, started: Started) {
    this.executor = executor;
    this.started = started;
    const [, vendor] = Object.entries(DEVTOOLS_VENDORS).find(([key]) => started.getCapability(key)) ?? [];
    this.hasDevTools = vendor !== undefined;
    if (vendor) executor.defineCommand('devTools', 'POST', `/session/:sessionId/${vendor}/cdp/execute`);
    this.heartbeat = setInterval(() => void this.check(), HEARTBEAT_INTERVAL).unref();
  }

  /** For people: "chrome 140.0", or "Pixel 9". */
  get description(): string {
    const text = (name: string): string | undefined => {
      const value = this.started.getCapability(name);
      return typeof value === 'string' && value !== '' ? value : undefined;
    };
    const browser = [text('browserName'), text('browserVersion')].filter(Boolean).join(' ');
    return browser || (text('appium:deviceName') ?? text('deviceName') ?? 'A device');
  }

  async send(name: keyof typeof Name, parameters: object = {}): Promise<unknown> {
    return this.command(Name[name], parameters);
  }

  /** Appium takes its own commands, `mobile: …`, as scripts. */
  execute(script: string, ...args: unknown[]): Promise<unknown> {
    return this.send('EXECUTE_SCRIPT', { script, args });
  }

  devTools(cmd: string, params: object): Promise<unknown> {
    return this.command('devTools', { cmd, params });
  }

  /** Finds out whether it is still there. */
  check(): Promise<void> {
    this.checking ??= this.probe().finally(() => (this.checking = undefined));
    return this.checking;
  }

  /** If this fails, the server ends the session once it has been idle. */
  async quit(): Promise<void> {
    if (this.hasQuit) return;
    this.hasQuit = true;
    clearInterval(this.heartbeat);
    await this.request(Name.QUIT, {}, QUIT_TIMEOUT).catch(() => undefined);
  }

  private async command(name: string, parameters: object): Promise<unknown> {
    try {
      return await this.request(name, parameters, COMMAND_TIMEOUT);
    } catch (error) {
      if (!(error instanceof NoAnswer)) await this.check();
      throw new Error(this.loss ?? `the WebDriver server said: ${summaryOf(error)}.`, { cause: error });
    }
  }

  private async probe(): Promise<void> {
    if (this.hasQuit || this.loss !== undefined) return;
    // A page that is busy or paused can answer this. It is asked twice, since one hiccup of a network is no loss.
    const ask = (): Promise<unknown> => this.request(Name.GET_TIMEOUT, {}, QUIT_TIMEOUT);
    try {
      await ask().catch((error: unknown) => (error instanceof NoAnswer ? undefined : ask()));
    } catch (error) {
      this.lose(error);
    }
  }

  private lose(error: unknown): void {
    const isUnknownCommand = /^(UnknownCommand|UnknownMethod|UnsupportedOperation)/.test(
      (error as Error).name,
    );
    if (this.hasQuit || error instanceof NoAnswer || isUnknownCommand) return;
    this.loss = `The WebDriver session was lost: ${summaryOf(error)}.`;
    clearInterval(this.heartbeat);
    this.onLoss?.(this.loss);
  }

  private request(name: string, parameters: object, ms: number): Promise<unknown> {
    const command = new Command(name).setParameters({ ...parameters, sessionId: this.started.getId() });
    return withDeadline(this.executor.execute(command), {
      ms,
      onTimeout: () => new NoAnswer(`nothing for ${ms / 1000} s`),
    });
  }
}
