// From a real run of a changed screenshot, through its report, to a green run in another checkout.
import assert from 'node:assert/strict';
import { cpSync, existsSync, globSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { sha256 } from '../../extension/common/files.ts';
import { ReviewStore } from '../../extension/engine/review/store.ts';
import { PRELUDE, WEB, flatPng, readPicture } from '../screenshots/support.js';
import { assertAllPassed, runCli } from '../support/cli.js';
import { Folder, Project } from '../support/project.js';
import { BEFORE } from './support/changes.js';
import { launchBrowser, ReviewPage, serve } from './support/page.js';

const BASELINES = `__screenshots__/box.insitu.tsx/${WEB}`;
const FILES = {
  'box.insitu.tsx': `${PRELUDE}
it('is red', async () => { await render(<Box />); await expect(box).toMatchScreenshot('square'); });
it('is wide', async () => { await render(<Box width={80} />); await expect(box).toMatchScreenshot('bar'); });`,
  [`${BASELINES}/square.png`]: flatPng(40, 40, [0, 0, 255]),
};
const ROWS = ['square, web, is red, 100% changed', 'bar, web, is wide, new'];

describe('the HTML report', function () {
  this.timeout(300_000);
  const cleanups = [];
  let ci, checkout, downloads, browser, run;

  before(async () => {
    [ci, checkout, downloads] = [new Project(FILES), new Project(FILES), new Folder()];
    run = await runCli(ci.root, ['run', '--reporter', 'html']);
    browser = await launchBrowser();
  });
  afterEach(async () => {
    for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
    downloads.write({ 'a report': null });
  });
  after(async () => {
    await browser?.close();
    for (const folder of [ci, checkout, downloads]) folder.remove();
  });

  /** A copy of the report, far from the project that wrote it. */
  function download(files = {}) {
    cpSync(ci.path('.insitu/report'), downloads.path('a report'), { recursive: true });
    for (const [name, content] of Object.entries(files)) downloads.write({ [`a report/${name}`]: content });
    return downloads.path('a report');
  }

  async function open(url) {
    const page = await ReviewPage.open(browser, url);
    cleanups.push(() => page.close());
    return page;
  }

  const openFromDisk = (folder) => open(pathToFileURL(`${folder}/index.html`).href);

  async function openServed(project, ...args) {
    const server = await serve(project.root, ...args);
    cleanups.push(server.stop);
    return Object.assign(await open(server.url), { server });
  }

  it('is written to .insitu/report, with its format, and with no path of its machine', () => {
    assert.equal(run.code, 1);
    assert.match(run.stdout, /0 passed, 2 failed/);
    assert.ok(run.stderr.includes(`HTML report: ${ci.path('.insitu/report/index.html')}`), run.output);
    const { generator, format, summary } = JSON.parse(ci.read('.insitu/report/report.json'));
    assert.deepEqual([generator, format, summary.failed], ['react-native-insitu', 1, 2]);
    const texts = globSync('.insitu/report/**/*.{js,json,html}', { cwd: ci.root });
    assert.ok(texts.length > 5);
    assert.deepEqual(
      texts.filter((file) => ci.read(file).includes(ci.root)),
      [],
    );
  });

  it('opens from the disk with its pictures, colours and failures, and only shows', async () => {
    const page = await openFromDisk(download());
    await page.lists(ROWS);
    await page.page.mouse.move(...(await page.placeOf('This run', 5, 5)));
    await page.reads('5, 5 Baseline #0000ff This run #ff0000');
    await page.says('npx insitu review');
    assert.equal(await page.page.getByRole('button', { name: 'Accept' }).count(), 0);
    await page.assertAccessible();
    await page.button('0 passed, 2 failed').click();
    assert.match(
      await page.page.getByRole('dialog').innerText(),
      /is red[^]*1600 pixels[^]*box\.insitu\.tsx:2/,
    );
    await page.assertAccessible();
    assert.deepEqual(
      page.requests.filter((url) => !/^(file|data):/.test(url)),
      [],
    );
  });

  it('says so when it was not unpacked whole', async () => {
    const page = await openFromDisk(download({ data: null }));
    await page.says('Unpack the whole report');
  });

  it("leaves the same changes to `insitu review` in the run's own project", async () => {
    const page = await openServed(ci);
    await page.lists(ROWS);
  });

  // What the first release wrote. Never edit it: add the next format beside it.
  it('is served from format 1, named by its index.html', async () => {
    const hash = sha256(BEFORE);
    const picture = `{"hash":"${hash}","width":200,"height":120}`;
    downloads.write({
      'a report/report.json':
        '{"generator":"react-native-insitu","format":1,"summary":{"startTime":0,"passed":3,"failed":1,"skipped":0,"failures":[]}}',
      'a report/changes/c1.json': `{"format":1,"id":"c1","revision":"r","kind":"new","state":"pending","time":0,"baseline":"__screenshots__/box.insitu.tsx/pixel/old@dark.png","file":"box.insitu.tsx","line":2,"test":{"id":"t","titles":["is red"]},"name":"old","target":"pixel","variant":"dark","actual":${picture}}`,
      [`a report/pictures/${hash}.png`]: BEFORE,
    });
    cleanups.push(() => checkout.write({ '__screenshots__/box.insitu.tsx/pixel': null }));
    const page = await openServed(checkout, downloads.path('a report/index.html'));
    await page.lists(['old, pixel, dark, is red, new']);
    await page.button('Accept').click();
    await page.shows('All reviewed');
    assert.deepEqual(
      readFileSync(checkout.path('__screenshots__/box.insitu.tsx/pixel/old@dark.png')),
      BEFORE,
    );
  });

  it('is refused when it is none, newer or damaged', async () => {
    const manifest = (more) => ({
      'report.json': JSON.stringify({ generator: 'react-native-insitu', ...more }),
    });
    async function refusalOf(folder) {
      const { code, stderr } = await runCli(checkout.root, ['review', folder]);
      assert.equal(code, 2);
      return stderr;
    }
    assert.match(await refusalOf('nowhere'), /There is no folder at .*nowhere/);
    downloads.write({ 'report.zip': 'PK' });
    assert.match(await refusalOf(downloads.path('report.zip')), /is a file[^]*the unpacked folder/);
    assert.match(await refusalOf(downloads.root), /is not an Insitu report/);
    assert.match(await refusalOf(download(manifest({ format: 2 }))), /its format is 2[^]*Update/);
    assert.match(await refusalOf(download(manifest({ format: 1 }))), /report\.json is damaged/);
    const linked = download();
    renameSync(`${linked}/pictures`, downloads.path('elsewhere'));
    symlinkSync(downloads.path('elsewhere'), `${linked}/pictures`, 'junction');
    assert.match(await refusalOf(linked), /pictures is a link/);
  });

  it('writes nothing for a test file that is not here, or through a link out of the project', async () => {
    const folder = download();
    const store = new ReviewStore(checkout.root, folder);
    const outside = '__screenshots__/a.insitu.js/web/a.png';
    downloads.write({ [`package/${outside}`]: BEFORE });
    symlinkSync(downloads.path('package'), checkout.path('linked'), 'junction');
    cleanups.push(() => checkout.write({ linked: null }));
    const picture = { hash: store.keep(BEFORE), width: 200, height: 120 };
    const at = (prefix) => ({
      baseline: `${prefix}/${outside}`,
      file: `${prefix}/a.insitu.js`,
      name: prefix,
      target: 'web',
    });
    store.add({ ...at('linked'), kind: 'stale', expected: picture, fileHash: '' });
    store.add({ ...at('other'), kind: 'new', actual: picture });

    const page = await openServed(checkout, folder);
    for (const [name, refusal] of [
      ['linked', 'a report may write only inside the project'],
      ['other', 'There is no other/a.insitu.js'],
    ]) {
      await page.page.getByRole('option', { name }).click();
      await page.button('Accept').click();
      await page.says(refusal);
    }
    assert.ok(existsSync(downloads.path(`package/${outside}`)));
    assert.ok(!existsSync(checkout.path('other')));
  });

  it('is accepted in another checkout, with none of its scripts, and the next run there is green', async () => {
    const folder = download({
      'page/page.js': 'throw new Error("the report ran");',
      'changes/cut.json': '{',
    });
    const page = await openServed(checkout, folder);
    await page.lists(ROWS);
    assert.match(page.server.cli.output, /1 damaged change cannot be shown/);
    await page.button('Accept').click();
    await page.shows('bar');
    await page.button('Accept').click();
    await page.shows('All reviewed');
    for (const { baseline, actual } of new ReviewStore(ci.root).list())
      assert.deepEqual(
        readFileSync(checkout.path(baseline)),
        readFileSync(`${folder}/pictures/${actual.hash}.png`),
      );
    assert.deepEqual(readPicture(checkout.path(`${BASELINES}/square.png`)).counts, { '#ff0000': 1600 });

    // It takes the place of the earlier report, and of nothing else.
    downloads.write({ 'a report/notes.txt': 'mine' });
    const flags = ['--reporter', 'spec', '--reporter', 'html', '--output-file', folder];
    const { code, stdout } = await runCli(checkout.root, ['run', ...flags]);
    assertAllPassed({ code, output: stdout });
    await (await openFromDisk(folder)).shows('No screenshot to review');
    assert.equal(downloads.read('a report/notes.txt'), 'mine');
    assert.ok(!existsSync(`${folder}/pictures`));
  });

  it('is not written over a folder of other files, which is said before the run', async () => {
    downloads.write({ 'site/index.html': 'mine' });
    const flags = ['--reporter', 'html', '--output-file', downloads.path('site')];
    const { code, output } = await runCli(ci.root, ['run', ...flags]);
    assert.match(output, /^.*site is in the way of the HTML report/);
    assert.equal(code, 2);
    assert.equal(downloads.read('site/index.html'), 'mine');
  });

  it('tells of a run that could not start', async () => {
    const folder = downloads.path('a report');
    const flags = ['--target', 'toaster', '--reporter', 'html', '--output-file', folder];
    assert.equal((await runCli(ci.root, ['run', ...flags])).code, 2);
    const page = await openFromDisk(folder);
    await page.says('But the run has failures.');
    await page.button('Show the run').click();
    assert.match(await page.page.getByRole('dialog').innerText(), /toaster/);
  });
});
