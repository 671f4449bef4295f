// The demo and our tests must run on a Linux machine that has no browser, so they bring one from npm.

/** Environment variables that give the web target a browser. Empty where an installed one is to be found. */
export async function browserEnv() {
  if (process.env.INSITU_BROWSER) return { INSITU_BROWSER: process.env.INSITU_BROWSER };
  if (process.platform !== 'linux' || process.arch !== 'x64') return {};
  const { default: chromium } = await import('@sparticuz/chromium');
  return { INSITU_BROWSER: await chromium.executablePath() };
}
