// The demo and our tests must run on a Linux machine that has no browser, so they bring one from npm.
import { existsSync } from 'node:fs';

const DEBIAN_SHELL = '/usr/lib/chromium/chromium-headless-shell';

/** Environment variables that give the web target a browser. Empty where an installed one is to be found. */
export async function browserEnv() {
  if (process.env.INSITU_BROWSER) return { INSITU_BROWSER: process.env.INSITU_BROWSER };
  // The system's own build is preferred to the copy on npm, which is a third party's.
  if (existsSync(DEBIAN_SHELL)) return { INSITU_BROWSER: DEBIAN_SHELL };
  if (process.platform !== 'linux' || process.arch !== 'x64') return {};
  const { default: chromium } = await import('@sparticuz/chromium');
  return { INSITU_BROWSER: await chromium.executablePath() };
}
