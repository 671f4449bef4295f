import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { DeviceRequest, LaunchOptions } from '../../../../runtime-rn/protocol.ts';
import type { WebTarget } from '../../config/public.ts';
import { ENTRANCE, tokenCookie } from '../../session/gate.ts';
import type { LaunchContext } from '../target.ts';
import { cannotInBrowser, permissionStates, refusalInBrowser, turned } from '../web/controls.ts';
import { DEFAULT_VIEWPORT, pageWith, requireWebPackages } from '../web/page.ts';
import { actionsFor } from './actions.ts';
import type { RemoteApp } from './remoteApp.ts';
import type { RemoteSession } from './remoteSession.ts';

type Size = NonNullable<WebTarget['viewport']>;

/** WebDriver tells of no event: a dialog would hold the page, and an error as it starts would go unheard. */
const PAGE = pageWith(`<script>
alert = () => {}; confirm = () => false; prompt = () => null;
onerror = (message) => { new WebSocket(location.origin.replace(/^http/, 'ws') + '/@insitu/boot-failed?message=' + encodeURIComponent(message)); };
addEventListener('load', ((ours) => () => { if (onerror === ours) onerror = null; })(onerror));
</script>`);

/** react-native-web in a Grid's browser. Each launch has a session of its own, and so empty storage. */
export class RemoteBrowser implements RemoteApp {
  // The page loads only once Metro has built its script, and the session waits for that.
  readonly capabilities = { pageLoadStrategy: 'none' };
  readonly admission = { token: randomBytes(24).toString('hex') };
  readonly isTheSession = true;
  readonly refusalOf: (options: LaunchOptions) => string | undefined = refusalInBrowser;
  readonly cannot = cannotInBrowser;
  private readonly root: string;
  private readonly viewport: Size;
  private hasToldOfSize = false;

  constructor(root: string, { viewport = DEFAULT_VIEWPORT }: WebTarget) {
    this.root = root;
    this.viewport = viewport;
  }

  prepare(): Promise<void> {
    requireWebPackages(this.root);
    return Promise.resolve();
  }

  async start(session: RemoteSession, { origin }: URL, { options, notice }: LaunchContext): Promise<void> {
    const { width, height } = await resize(session, this.viewport);
    if ((width !== this.viewport.width || height !== this.viewport.height) && !this.hasToldOfSize) {
      this.hasToldOfSize = true;
      notice(
        `${session.description} cannot take the target's viewport, so tests run in ${width} x ${height}.`,
      );
    }
    for (const { permission, state } of permissionStates(options)) {
      if (!session.hasDevTools)
        throw new Error('over WebDriver, only Chrome and Edge can be given permissions.');
      await session.devTools('Browser.setPermission', { origin, permission, setting: state });
    }
    await session.send('GET', { url: `${origin}${ENTRANCE}${this.admission.token}` });
  }

  serve(url: URL, request: IncomingMessage, response: ServerResponse): boolean {
    if (url.pathname.startsWith(ENTRANCE)) {
      response.writeHead(303, { location: '/', 'set-cookie': tokenCookie(this.admission.token) }).end();
      return true;
    }
    // Over plain HTTP, a browser sends Sec-Fetch-Dest to loopback alone.
    if (url.pathname.startsWith('/assets') || !request.headers.accept?.startsWith('text/html')) return false;
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(PAGE);
    return true;
  }

  async perform(session: RemoteSession, request: DeviceRequest): Promise<void> {
    if (request.action === 'font-scale') throw new Error(this.cannot(request.action));
    if (request.action === 'input') await session.send('ACTIONS', { actions: [actionsFor(request.input)] });
    else await resize(session, turned(this.viewport, request.orientation));
  }

  async restore(session: RemoteSession): Promise<void> {
    await resize(session, this.viewport);
  }
}

/** Resolves to the size that the page got. A window has a least width, which a phone's is below. */
async function resize(session: RemoteSession, { width, height }: Size): Promise<Size> {
  if (session.hasDevTools) {
    await session.devTools('Emulation.setScrollbarsHidden', { hidden: true });
    await session.devTools('Emulation.setDeviceMetricsOverride', {
      width,
      height,
      deviceScaleFactor: 1,
      mobile: false,
    });
    return { width, height };
  }
  const measure = async (): Promise<Size> =>
    (await session.execute('return { width: innerWidth, height: innerHeight }')) as Size;
  const [page, window] = [await measure(), (await session.send('GET_WINDOW_RECT')) as Size];
  const rect = { width: window.width + width - page.width, height: window.height + height - page.height };
  // A phone's browser has no window to size.
  await session.send('SET_WINDOW_RECT', rect).catch(() => undefined);
  return measure();
}
