import type { CDPSession, Page } from 'puppeteer-core';
import type { Inspector, InspectorListener, Params } from '../../debug/inspector.ts';

type Method = Parameters<CDPSession['send']>[0];

/** A session of its own over the browser's pipe, so that the browser still opens no port. */
export async function inspectPage(page: Page, listener: InspectorListener): Promise<Inspector> {
  const session = await page.createCDPSession();
  // With `*`, a listener is given each event's name first.
  const hear = (method: unknown, params?: unknown): void => {
    if (typeof method === 'string') listener(method, (params ?? {}) as Params);
  };
  session.on('*', hear);
  return {
    stepsOverAwait: true,
    // No deadline: what is evaluated may stop at a breakpoint.
    send: async (method, params) => (await session.send(method as Method, params, { timeout: 0 })) as Params,
    lost: new Promise((resolve) => page.once('close', resolve)),
    close: () => void session.detach().catch(() => undefined),
  };
}
