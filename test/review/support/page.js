// The review page in Chromium, and `insitu review` behind it.
import assert from 'node:assert/strict';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { startCli } from '../../support/cli.js';
import { until } from '../../support/wait.js';
import { ReviewProject } from './changes.js';

const PATIENCE = 8_000;

export function launchBrowser() {
  const { INSITU_BROWSER } = process.env;
  return chromium.launch({
    ...(INSITU_BROWSER ? { executablePath: INSITU_BROWSER } : { channel: 'chrome' }),
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

export async function serve(cwd, ...args) {
  const cli = startCli(cwd, ['review', ...args]);
  const [url] = /http:\S+/.exec(await cli.next(/Ctrl\+C/));
  const stop = () => {
    cli.child.kill('SIGINT');
    return cli.ended;
  };
  return { cli, url, stop };
}

export class ReviewPage {
  /** Uncaught errors, and breaches of the content security policy. */
  errors = [];
  requests = [];

  static async open(browser, url, options) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
    const opened = new ReviewPage(page);
    await page.goto(url);
    await page.locator('main h2, main [role=alert]').first().waitFor();
    return opened;
  }

  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(PATIENCE);
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on(
      'console',
      (entry) => /Content Security Policy/.test(entry.text()) && this.errors.push(entry.text()),
    );
    page.on('request', (request) => this.requests.push(request.url()));
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Waits until `read` gives `expected`. */
  async sees(read, expected) {
    let actual;
    await until(
      async () => JSON.stringify((actual = await read())) === JSON.stringify(expected),
      () => `${JSON.stringify(expected)}, and saw ${JSON.stringify(actual)}`,
      PATIENCE,
    );
  }

  shows(title) {
    return this.sees(() => this.page.locator('main h2').allTextContents(), [title]);
  }

  says(text) {
    return this.page.locator('main, header').getByText(text).first().waitFor();
  }

  lists(rows) {
    const read = () => this.page.getByRole('option').evaluateAll((all) => all.map((row) => row.ariaLabel));
    return this.sees(read, rows);
  }

  reads(pixel) {
    const probe = this.page.getByRole('group', { name: 'Pixel' });
    return this.sees(async () => (await probe.innerText()).replace(/\s+/g, ' '), pixel);
  }

  canAccept(expected = true) {
    return this.sees(() => this.button('Accept').isEnabled(), expected);
  }

  picture(label) {
    return this.page.getByRole('img', { name: label, exact: true });
  }

  /** Where the middle of one of the picture's pixels is in the window. */
  async placeOf(label, x, y) {
    const box = await this.picture(label).boundingBox();
    const scale =
      box.width / (await this.picture(label).evaluate(async (img) => (await img.decode(), img.naturalWidth)));
    return [box.x + (x + 0.5) * scale, box.y + (y + 0.5) * scale];
  }

  async assertAccessible() {
    await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate('axe.run({ preload: false })');
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    assert.deepEqual(found, []);
  }

  async close() {
    await this.page.close();
    assert.deepEqual(this.errors, []);
  }
}

/** For a `describe`: one project, server and browser. Each test starts with no changes. */
export function useReview() {
  const pages = [];
  const servers = [];
  const review = {
    async serve(...args) {
      servers.push(await serve(review.project.root, ...args));
      return servers.at(-1);
    },
    async open(options, url = review.server.url) {
      pages.push(await ReviewPage.open(review.browser, url, options));
      return pages.at(-1);
    },
  };
  before(async () => {
    review.project = new ReviewProject();
    review.server = await review.serve();
    review.browser = await launchBrowser();
  });
  afterEach(async () => {
    review.project.clear();
    await Promise.all(pages.splice(0).map((page) => page.close()));
  });
  after(async () => {
    await review.browser?.close();
    await Promise.all(servers.map((server) => server.stop()));
    review.project.remove();
  });
  return review;
}
