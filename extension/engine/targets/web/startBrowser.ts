import type { Browser, Viewport } from 'puppeteer-core';
import { InsituError, messageOf } from '../../../common/errors.ts';
import { findBrowser } from './findBrowser.ts';

const START_TIMEOUT = 60_000;
/** For the tabs and the address bar, in px. */
const TOOLBARS_HEIGHT = 150;

/** Beyond puppeteer's own, these keep the browser from calling home. */
const QUIET_FLAGS = [
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-quic',
  '--no-pings',
];

/** When Chromium repaints only a part of a tile, edges in it can come out a shade different. */
const FLAGS = [...QUIET_FLAGS, '--disable-partial-raster'];

interface BrowserOptions {
  viewport: Viewport;
  headed: boolean;
  signal: AbortSignal;
}

export async function startBrowser({ viewport, headed, signal }: BrowserOptions): Promise<Browser> {
  const executablePath = findBrowser();
  if (headed) requireDisplay();
  const { launch } = await import('puppeteer-core');
  const browser = await launch({
    executablePath,
    // Plain --headless, which both a full browser and the headless shell take.
    headless: headed ? false : 'shell',
    // No port for others to reach, and the browser quits when we die.
    pipe: true,
    args: [
      ...FLAGS,
      ...(headed ? windowFlags(viewport) : []),
      // Chromium's sandbox refuses to run as root.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
    // We open a page of our own.
    waitForInitialPage: false,
    defaultViewport: viewport,
    networkEnabled: false,
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
    timeout: START_TIMEOUT,
    protocolTimeout: START_TIMEOUT,
    signal,
  }).catch((error: unknown) => {
    throw new InsituError(`The browser at ${executablePath} did not start.`, {
      fix: 'Check that it starts by hand, or set INSITU_BROWSER to another.',
      detail: messageOf(error),
    });
  });
  if (headed && (await browser.userAgent()).includes('Headless')) {
    await browser.close();
    throw new InsituError(
      `The browser at ${executablePath} is a headless shell, which has no window to show.`,
      {
        fix: 'Set INSITU_BROWSER to Chrome, Edge or Chromium, or leave the browser hidden.',
      },
    );
  }
  return browser;
}

/** The page gets the one window. A headless browser has no scroll bars, and they would change the layout. */
function windowFlags({ width, height }: Viewport): string[] {
  return ['--no-startup-window', '--hide-scrollbars', `--window-size=${width},${height + TOOLBARS_HEIGHT}`];
}

function requireDisplay(): void {
  if (process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) return;
  throw new InsituError('The browser cannot be shown, because this machine has no display.', {
    fix: 'Leave the browser hidden, or set DISPLAY.',
  });
}
