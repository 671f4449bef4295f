import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Browser, Page, Viewport } from 'puppeteer-core';
import { withDeadline } from '../../../common/deadline.ts';
import { messageOf } from '../../../common/errors.ts';
import type { WebTarget } from '../../config/public.ts';
import type { Inspector, InspectorListener } from '../../debug/inspector.ts';
import type { Device, DeviceContext, LaunchContext } from '../target.ts';
import { WebControls, permissionStates } from './controls.ts';
import { inspectPage } from './inspector.ts';
import { DEFAULT_VIEWPORT, pageWith, requireWebPackages } from './page.ts';
import { startBrowser } from './startBrowser.ts';

const CLOSE_TIMEOUT = 3_000;

/** react-native-web in Chromium. */
export class WebDevice implements Device {
  readonly platform = 'web';
  readonly startsEmpty = true;
  readonly isHidden: boolean;
  readonly description: string;
  readonly controls: WebControls;
  private readonly root: string;
  private readonly viewport: Viewport;
  private browser: Browser | undefined;
  private page: Page | undefined;
  private onCrash: LaunchContext['onCrash'] | undefined;

  constructor(root: string, target: WebTarget, { headed = false }: { headed?: boolean }) {
    this.isHidden = !headed;
    this.description = headed ? 'Browser' : 'Headless browser';
    this.root = root;
    this.viewport = target.viewport ?? DEFAULT_VIEWPORT;
    this.controls = new WebControls(() => this.page, this.viewport);
  }

  async prepare({ signal }: DeviceContext): Promise<void> {
    if (this.browser?.connected) return;
    requireWebPackages(this.root);
    this.browser = await startBrowser({ viewport: this.viewport, headed: !this.isHidden, signal });
    this.browser.on('disconnected', () => this.onCrash?.('The browser closed.'));
  }

  async launch(context: LaunchContext): Promise<void> {
    const { port, options, onCrash, onBootError } = context;
    const origin = `http://127.0.0.1:${port}`;
    await this.terminate();
    await this.prepare(context);
    // A context of its own starts with empty storage.
    const page = await (await this.browser?.createBrowserContext())?.newPage();
    if (!page) throw new Error('The browser closed as it started.');
    this.page = page;
    this.onCrash = onCrash;
    page.on('error', () => this.onCrash?.('The page crashed.'));
    // An alert would hold the page until someone answered it.
    page.on('dialog', (dialog) => void dialog.dismiss().catch(() => undefined));
    page.on('pageerror', (error) => onBootError(messageOf(error)));
    if (options.permissions) await page.browserContext().setPermission(origin, ...permissionStates(options));
    // The page loads only once Metro has built its script, and the session waits for that.
    page.goto(origin, { timeout: 0 }).catch(() => undefined);
  }

  async terminate(): Promise<void> {
    const { page } = this;
    this.page = undefined;
    this.onCrash = undefined;
    if (page && this.browser?.connected) await this.closeOrKill(page.browserContext().close());
  }

  isGone(): Promise<boolean> {
    return Promise.resolve(this.browser?.connected === false);
  }

  serve(url: URL, request: IncomingMessage, response: ServerResponse): boolean {
    // Any path that a router may have put in the address bar gives the page again on a reload.
    if (url.pathname.startsWith('/assets') || request.headers['sec-fetch-dest'] !== 'document') return false;
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(pageWith());
    return true;
  }

  async inspect(listener: InspectorListener): Promise<Inspector> {
    if (!this.page) throw new Error('The page has closed.');
    return inspectPage(this.page, listener);
  }

  async dispose(): Promise<void> {
    this.onCrash = undefined;
    if (this.browser) await this.closeOrKill(this.browser.close());
  }

  private async closeOrKill(closing: Promise<void>): Promise<void> {
    try {
      await withDeadline(closing, {
        ms: CLOSE_TIMEOUT,
        onTimeout: () => new Error('The browser did not close.'),
      });
    } catch {
      this.browser?.process()?.kill('SIGKILL');
      this.browser = undefined;
    }
  }
}
