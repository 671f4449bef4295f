// What a test says is never taken for an order. JUnit and GitHub's annotations are in machines/reporters.test.js.
import assert from 'node:assert/strict';
import { globSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { runCli } from '../support/cli.js';
import { source, useProject } from '../support/project.js';

const MARKUP = '</script><img src=x onerror=document.title=1>';
const CONTROLS = '\x1b]0;title\x07\x1b[2J\x9b2J\r\b';

describe("a test's titles, messages and logs", () => {
  const project = useProject({
    'a.insitu.tsx': source`
        import { View } from 'react-native';
        import { render } from 'react-native-insitu';
        const text = ${JSON.stringify(`${MARKUP}${CONTROLS}end`)};
        describe(text, () => it(text, () => { console.log(text); expect(text).toBe('other'); }));
        it('takes a picture', async () => {
          await render(<View testID="box" style={{ height: 10 }} />);
          for (const name of ['../../../../out', '/out', '..\\\\..\\\\out'])
            await expect(element(by.id('box'))).toMatchScreenshot(name);
        });
      `,
  });
  let output;
  before(
    async () =>
      ({ output } = await runCli(project.root, ['run', 'a.insitu.tsx', '-u', '--reporter', 'html'])),
  );

  it('do not steer the terminal', () => {
    assert.ok(output.split(MARKUP).length > 4, output);
    assert.doesNotMatch(output, /[^\P{Cc}\n\t]/u);
  });

  it('stay text in the HTML report', async () => {
    const { INSITU_BROWSER: executablePath } = process.env;
    const browser = await chromium.launch(executablePath ? { executablePath } : { channel: 'chrome' });
    try {
      const page = await browser.newPage();
      await page.goto(pathToFileURL(project.path('.insitu/report/index.html')).href);
      await page.getByRole('button', { name: '1 passed, 1 failed' }).click();
      await page.getByRole('dialog').getByText(MARKUP).first().waitFor();
      assert.equal(await page.locator('img[src=x]').count(), 0);
    } finally {
      await browser.close();
    }
  });

  it("lead no picture out of its file's baselines", () => {
    const pictures = globSync('**/*out*.png', { cwd: project.temp, exclude: ['**/node_modules'] });
    assert.deepEqual(
      pictures.map((file) => /^apps.shop.__screenshots__.a.insitu.tsx.web-\w+.[^\\/]+$/.test(file)),
      [true, true, true],
    );
  });
});
