import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { highlight, pick } from '../../extension/engine/inspect/screens.ts';
import { PRELUDE, readPicture } from '../screenshots/support.js';
import { runCli, runJson } from '../support/cli.js';
import { useEngine } from '../support/engine.js';
import { source, useProject } from '../support/project.js';

const FILES = {
  'page.ts': "export const press = () => element(by.id('box')).tap();\n",
  'steps.insitu.tsx': source`
    ${PRELUDE} import { press } from './page';
    it('takes steps', async () => {
      await render(<Box />);
      await press();
    });
  `,
  'pause.insitu.tsx': source`
    ${PRELUDE} import { pause } from 'react-native-insitu';
    it('pauses', async () => {
      await render(<><Box /><Box /></>);
      await pause();
    }, 1000);
    it('hangs after it', async () => { await pause(); await new Promise(() => {}); }, 300);
  `,
  'fails.insitu.tsx': source`
    ${PRELUDE}
    let tries = 0;
    describe('tidy', () => {
      let shown;
      afterEach(() => shown.unmount());
      it('fails on screen', async () => {
        shown = await render(<Box backgroundColor={tries++ === 0 ? '#ff0000' : '#0000ff'} />);
        expect(1).toBe(2);
      });
    });
    describe('hooked', () => {
      afterEach(() => { throw new Error('Untidy'); });
      it('fails in a hook', () => render(<Box backgroundColor="#00ff00" />));
    });
    it('fails with no screen', () => expect(1).toBe(2));
    it('has pictures of its own', async () => { await render(<Box />); await expect(box).toMatchScreenshot(); });
    it('passes', () => render(<Box />));
  `,
  'tags.insitu.ts': source`
    describe('cart', { tags: ['shop'] }, () => {
      it('adds', () => {});
      it('pays @slow', () => {});
      it.each([1])('row %i', { tags: 'slow' }, () => {});
    });
    it('mails a@b.example', () => {});
    it(['computed', '@late'].join(' '), () => {});
  `,
};

describe('a run that a person watches', () => {
  const project = useProject(FILES);
  const live = useEngine(project);
  const ofType = ({ events }, wanted) => events.filter(({ type }) => type.startsWith(wanted));

  it('reports each step at the lines that led to it, and only when asked', async () => {
    const steps = ofType(await live.run(['steps.insitu.tsx'], { steps: true }), 'step');
    assert.deepEqual(
      steps.map(({ type, locations }) => locations?.map(({ file, line }) => [file, line]) ?? type),
      [
        [[project.path('steps.insitu.tsx'), 3]],
        'step-end',
        [
          [project.path('page.ts'), 1],
          [project.path('steps.insitu.tsx'), 4],
        ],
        'step-end',
      ],
    );
    assert.deepEqual(ofType(await live.run(['steps.insitu.tsx']), 'step'), []);
  });

  it('holds a test past its timeout, answers questions meanwhile, and times it again afterwards', async () => {
    const cursor = { file: 'a.ts', text: "by.id('box')", position: { line: 1, column: 2 } };
    const seen = [];
    async function attend({ location }) {
      seen.push([location.line, await highlight(await live.engine.liveSessions(), cursor)]);
      if (location.line === 4) await sleep(1500);
      live.engine.pauses.resume();
    }
    const run = await live.run(['pause.insitu.tsx'], {
      attended: true,
      onEvent: (event) => event.type === 'paused' && attend(event),
    });
    assert.deepEqual(run.outcomes, ['pauses: passed', 'hangs after it: failed']);
    assert.deepEqual(
      run.failures.map(({ kind }) => kind),
      ['timeout'],
    );
    assert.deepEqual(seen, [
      [4, [{ target: 'web', count: 2 }]],
      [6, [{ target: 'web', count: 0 }]],
    ]);
    assert.deepEqual(await highlight(await live.engine.liveSessions(), cursor), []);
  });

  it('can be stopped in a pause, and the next run works', async () => {
    const stop = new AbortController();
    const onEvent = ({ type }) => type === 'paused' && stop.abort();
    const run = await live.run(['pause.insitu.tsx'], { attended: true, signal: stop.signal, onEvent });
    assert.deepEqual([run.status, ofType(run, 'resumed').length], ['cancelled', 1]);
    assert.deepEqual((await live.run(['steps.insitu.tsx'])).outcomes, ['takes steps: passed']);
  });

  it('says why nothing can be picked in a hidden browser', async () => {
    const picking = pick(await live.engine.liveSessions(), new AbortController().signal);
    await assert.rejects(picking, /the browser is hidden/);
  });

  it("keeps a picture of the screen from a failed test's last try, if it has one to show", async () => {
    const run = await live.run(['fails.insitu.tsx'], { retries: 1 });
    const colors = ofType(run, 'test-end').map(({ test, result: { picture } }) => [
      test.title,
      picture && readPicture(picture).colorAt(5, 5),
    ]);
    assert.deepEqual(Object.fromEntries(colors), {
      'fails on screen': '#0000ff',
      'fails in a hook': '#00ff00',
      'fails with no screen': undefined,
      'has pictures of its own': undefined,
      passes: undefined,
    });
  });

  it('chooses by tags from options and titles, which suites hand down', async () => {
    const titles = async (...tags) =>
      (await live.run(['tags.insitu.ts'], { tags })).tests.map(({ title }) => title).sort();
    assert.deepEqual(await titles('shop'), ['adds', 'pays @slow', 'row 1']);
    assert.deepEqual(await titles('shop', '!slow'), ['adds']);
    assert.deepEqual(await titles('@slow', 'late'), ['computed @late', 'pays @slow', 'row 1']);
    assert.equal((await live.run(['tags.insitu.ts'], { tags: ['b'] })).status, 'failed');
  });

  it('fails a pause that nobody attends, and names the picture in both reports', async () => {
    const args = ['--reporter', 'spec', 'pause.insitu.tsx:2', 'tags.insitu.ts', '--tag', '!shop'];
    const { outcomes, tests, stderr } = await runJson(project.root, args);
    assert.deepEqual(outcomes, ['pauses: failed', 'mails a@b.example: passed', 'computed @late: passed']);
    assert.match(tests[0].failureMessages[0], /nobody is there to resume[^]*pause\.insitu\.tsx:4/);
    assert.equal(readPicture(tests[0].failurePicture).width, 393);
    assert.match(stderr, /Screen: \.insitu\/failures\/pauses-\S+\.png/);
  });

  if (process.platform === 'linux') {
    it('says so when there is no display to show the browser on', async () => {
      const env = { DISPLAY: '', WAYLAND_DISPLAY: '' };
      const { code, output } = await runCli(project.root, ['run', '--headed', 'steps.insitu.tsx'], { env });
      assert.match(output, /this machine has no display/);
      assert.equal(code, 2);
    });
  }
});
