import assert from 'node:assert/strict';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { decide } from '../../extension/engine/review/decisions.ts';
import { ReviewStore } from '../../extension/engine/review/store.ts';
import { useEngine } from '../support/engine.js';
import { useProject } from '../support/project.js';
import { baselineNames, baselinePaths, flatPng, PRELUDE, readPicture, SPINNER, WEB } from './support.js';

describe('screenshots and their baselines', () => {
  const project = useProject({});
  const engine = useEngine(project);
  const UPDATE = { screenshots: 'update' };
  let count = 0;
  let file;
  beforeEach(() => (file = `t${++count}.insitu.jsx`));

  const write = (...lines) => project.write({ [file]: [PRELUDE, ...lines].join('\n') });
  const shoot = (props = '', args = "'a'", title = 'shows') =>
    `it('${title}', async () => { await render(<Box ${props} />); await expect(box).toMatchScreenshot(${args}); });`;
  const baseline = (name = 'a') => `__screenshots__/${file}/${WEB}/${name}.png`;
  const store = () => new ReviewStore(project.root);
  const changes = () =>
    store()
      .list()
      .filter((change) => change.file === file);
  const run = (options) => engine.run([file], options);

  async function passes(options) {
    const { status, failures } = await run(options);
    assert.deepEqual([status, failures.map(({ message }) => message)], ['passed', []]);
  }

  async function fails(pattern, options) {
    const { failures } = await run(options);
    assert.match(failures[0]?.message ?? 'It passed.', pattern);
    return failures[0];
  }

  it('fails with no baseline, writes nothing there, and passes once the picture is accepted', async () => {
    write(shoot());
    const failure = await fails(/toMatchScreenshot\('a'\) failed: it has no baseline yet/);
    assert.equal(existsSync(project.path(`__screenshots__/${file}`)), false);
    const [change] = changes();
    assert.deepEqual([failure.location.line, failure.change.id], [2, change.id]);
    assert.deepEqual([change.kind, change.line, change.baseline], ['new', 2, baseline()]);

    assert.equal(decide(store(), { action: 'accept', changes: [change] })[0].status, 'done');
    assert.deepEqual(readPicture(project.path(baseline())).counts, { '#ff0000': 1600 });
    await passes();
    assert.equal(changes()[0].state, 'accepted');
  });

  it('shows what changed, and forgets it when the change is taken back', async () => {
    write(shoot());
    await passes(UPDATE);
    write(shoot("borderTopWidth={1} borderColor='#0000ff'"));
    await fails(/differs from its baseline in 40 pixels \(2\.50%\)/);
    const [{ kind, share, regions }] = changes();
    assert.deepEqual([kind, share, regions], ['changed', 0.025, [{ x: 0, y: 0, width: 40, height: 1 }]]);
    write(shoot());
    await passes();
    assert.deepEqual(changes(), []);
  });

  it('updates only the selected tests, and only what has changed', async () => {
    const three = (props) =>
      write(shoot(props, "'a'", 'one'), shoot(props, "'b'", 'two'), shoot('', "'c'", 'one more'));
    three('');
    await passes(UPDATE);
    const { mtimeMs } = statSync(project.path(baseline('c')));
    three("backgroundColor='#00ff00'");
    await passes({ ...UPDATE, text: 'one' });
    const colors = baselinePaths(project, file).map((each) => readPicture(each).colorAt(0, 0));
    assert.deepEqual(colors, ['#00ff00', '#ff0000', '#ff0000']);
    assert.equal(statSync(project.path(baseline('c'))).mtimeMs, mtimeMs);
  });

  it('fails on another size with both sizes and a padded diff, whatever is allowed', async () => {
    project.write({ [baseline()]: flatPng(40, 40, [255, 0, 0]) });
    for (const [width, height] of [
      [40, 41],
      [20, 80],
    ]) {
      write(shoot(`width={${width}} height={${height}}`, "'a', { maxDiffPixelRatio: 1 }"));
      await fails(new RegExp(`baseline is 40×40, and the screenshot is ${width}×${height}`));
      assert.deepEqual([changes()[0].diff.width, changes()[0].diff.height], [40, height]);
    }
  });

  it('catches a faint change by default, and keeps colour and count apart', async () => {
    project.write({
      [baseline()]: flatPng(40, 40, [255, 255, 255]),
      [baseline('dark')]: flatPng(40, 40, [32, 32, 32]),
    });
    const faint = "backgroundColor='#f0f0f0'";
    const line = "backgroundColor='#fff' borderTopWidth={1}";
    const cases = [
      [faint, "'a'", 'failed'],
      [faint, "'a', { threshold: 0.2 }", 'passed'],
      [line, "'a', { threshold: 0.2 }", 'failed'],
      [line, "'a', { maxDiffPixels: 40 }", 'passed'],
      [line, "'a', { maxDiffPixels: 39 }", 'failed'],
      [line, "'a', { maxDiffPixels: 40, maxDiffPixelRatio: 0.02 }", 'failed'],
      ["backgroundColor='#101010'", "'dark', { threshold: 0 }", 'failed'],
      ["backgroundColor='#212020'", "'dark', { threshold: 0 }", 'failed'],
      ["backgroundColor='#212020'", "'dark'", 'passed'],
    ];
    for (const [props, args, status] of cases) {
      write(shoot(props, args));
      assert.equal((await run()).status, status, `${props} ${args}`);
    }
  });

  it('takes a baseline that another program has encoded, and leaves it alone', async () => {
    const bytes = flatPng(40, 40, [255, 0, 0], { colorType: 2, filterType: 4 });
    project.write({ [baseline()]: bytes });
    write(shoot('', "'a', { threshold: 0 }"));
    await passes(UPDATE);
    assert.deepEqual(readFileSync(project.path(baseline())), bytes);
  });

  it('names a baseline that is not a picture, and keeps it even when updating', async () => {
    const pointer = 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n';
    project.write({ [baseline()]: pointer });
    write(shoot());
    await fails(/a\.png is not a picture: .*LFS/, UPDATE);
    assert.equal(project.read(baseline()), pointer);
  });

  it('names a difference in case, on every system', async () => {
    project.write({ [baseline('Menu')]: flatPng(40, 40, [255, 0, 0]) });
    write(shoot('', "'menu'"));
    await fails(/'menu\.png' is spelt 'Menu\.png'/, UPDATE);
    assert.deepEqual(baselineNames(project, file), ['Menu.png']);
  });

  it('refuses one name in two tests, also when only one runs or the name is computed', async () => {
    write(shoot('', "'open'", 'A'), shoot('', "'open'", 'B'));
    await fails(/the test 'A' has a screenshot of the same name/, { ...UPDATE, text: 'B' });
    assert.deepEqual(baselineNames(project, file), []);
    write(
      shoot('', "'op' + String('en')", 'A'),
      shoot('', "String('open')", 'B'),
      shoot('', "String('Open')", 'C'),
    );
    const { failures } = await run(UPDATE);
    assert.match(failures[0].message, /the test 'A' has/);
    assert.match(failures[1].message, /differs from open\.png only in case/);
  });

  it('names pictures after their test, apart for equal titles and the same on a retry', async () => {
    const body =
      'await render(<Box />); await Promise.all([expect(box).toMatchScreenshot(), expect(device).toMatchScreenshot()]);';
    write(
      `let tries = 0; it('a/b: c?', async () => { ${body} expect(++tries).toBe(2); });`,
      shoot("backgroundColor='#00ff00'", '', 'a/b: c?'),
    );
    await passes({ ...UPDATE, retries: 1 });
    assert.deepEqual(baselineNames(project, file), ['a-b-c-2.#.png', 'a-b-c.#.png', 'a-b-c.#.png']);
    assert.equal((await engine.run([{ path: file, line: 3 }])).status, 'passed');
  });

  it('holds a second capture against the first, also when updating', async () => {
    write(
      "it('twice', async () => { for (const width of [40, 30]) { await render(<Box width={width} />); await expect(box).toMatchScreenshot('a'); } });",
    );
    await fails(/the screenshot is 30×40/, UPDATE);
  });

  it('masks views and rectangles, for a call and for a file', async () => {
    write(
      "configureHarness({ mask: [element(by.id('ad'))] });",
      "it('masks', async () => { await render(<Box margin={10}><Box id='clock' height={5} backgroundColor='#000' /><Box id='ad' height={5} backgroundColor='#000' /></Box>);",
      "await expect(box).toMatchScreenshot('a', { mask: [element(by.id('clock')), element(by.id('absent')), { x: 30, y: 30, width: 99, height: 99 }] }); });",
    );
    await passes(UPDATE);
    assert.deepEqual(readPicture(project.path(baseline())).counts, { '#ff00ff': 500, '#ff0000': 1100 });
  });

  it('masks all that a spinner sweeps, at whatever angle it is found', async () => {
    write(
      SPINNER,
      "it('spins', async () => { await render(<Box width={100} height={100} padding={20}><Spinner /><ActivityIndicator testID='spinner' style={{ marginTop: 20 }} /></Box>);",
      "for (let i = 0; i < 2; i++) await expect(box).toMatchScreenshot('a', { mask: [element(by.id('spinner'))] }); }, 60000);",
    );
    await passes(UPDATE);
    const { counts, colorAt } = readPicture(project.path(baseline()));
    assert.deepEqual(Object.keys(counts).sort(), ['#ff0000', '#ff00ff']);
    assert.deepEqual([colorAt(13, 30), colorAt(14, 30)], ['#ff0000', '#ff00ff']);
  });

  it('hides the caret: ten captures, 150 ms apart, all match', async () => {
    write(
      "it('types', async () => { await render(<TextInput testID='box' />); await box.typeText('hi');",
      "for (let i = 0; i < 10; i++) { await expect(box).toMatchScreenshot('a', { threshold: 0 }); await new Promise((go) => setTimeout(go, 150)); }",
      'await expect(box).toBeFocused(); }, 60000);',
    );
    await passes(UPDATE);
  });

  it('shows no focus ring on what was tapped', async () => {
    write(
      "import { Pressable } from 'react-native';",
      "it('taps', async () => { await render(<Pressable testID='box' style={{ width: 40, height: 40, backgroundColor: '#ff0000' }} />); await box.tap(); await expect(box).toMatchScreenshot('a'); });",
    );
    await passes(UPDATE);
    assert.deepEqual(readPicture(project.path(baseline())).counts, { '#ff0000': 1600 });
  });

  it('calls a slow blink never steady, keeps its frames, and records nothing', async () => {
    write(
      "function Blink() { const [on, set] = useState(true); useEffect(() => { const id = setInterval(() => set((was) => !was), 400); return () => clearInterval(id); }, []); return <Box backgroundColor={on ? '#000' : '#fff'} />; }",
      "it('blinks', async () => { await render(<Blink />); await expect(box).toMatchScreenshot('a', { timeout: 1500 }); }, 60000);",
    );
    await fails(/never steady in 1500 ms\. Its last two frames differ in 1600 pixels/, UPDATE);
    const [{ kind, frames }] = changes();
    const colors = frames.slice(-2).map(({ hash }) => readPicture(store().picturePath(hash)).colorAt(0, 0));
    assert.deepEqual([kind, colors.sort()], ['unstable', ['#000000', '#ffffff']]);
    assert.deepEqual(baselineNames(project, file), []);
  });

  it('says what is wrong with a call', async () => {
    const calls = {
      'expect(box).not.toMatchScreenshot()': /cannot follow `\.not`/,
      'expect(5).toMatchScreenshot()': /needs `device` or a locator/,
      "expect(box).toMatchScreenshot(' ')": /must be some text/,
      'expect(box).toMatchScreenshot({ treshold: 1 })': /no option 'treshold'/,
      'expect(box).toMatchScreenshot({ threshold: 5 })': /from 0 to 1/,
      "expect(box).toMatchScreenshot({ mask: by.id('a') })": /list of locators and rectangles/,
      'expect(box).toMatchScreenshot({ timeout: 50 })': /only 50% of it is on the screen/,
      'void expect(device).toMatchScreenshot()': /Put `await` before it/,
    };
    write(
      ...Object.keys(calls).map(
        (call, index) =>
          `it('${index}', async () => { await render(<Box marginLeft={-20} />); await ${call}; });`,
      ),
    );
    const { failures } = await run(UPDATE);
    Object.values(calls).forEach((pattern, index) => assert.match(failures[index].message, pattern));
    assert.deepEqual(baselineNames(project, file), []);
  });

  it('finds a baseline stale only after a whole, clean run', async () => {
    const [one, two] = [shoot('', "'a'", 'one'), shoot('', "'b'", 'two')];
    write(one, two);
    await passes(UPDATE);
    for (const [lines, options] of [
      [[one, two], { text: 'one' }],
      [[one, two.replace('it(', 'it.skip(')]],
      [[one.replace('it(', 'it.only('), two]],
      [[one, "it('two', () => { throw new Error('early'); });"]],
      [[one, "it('two', () => { location.reload(); return new Promise(() => {}); });"]],
      [[one, "throw new Error('as it loads');"]],
    ]) {
      write(...lines);
      await run(options);
      assert.deepEqual(changes(), [], lines.at(-1));
    }
    write(one);
    await passes();
    assert.deepEqual(
      changes().map((change) => [change.kind, change.baseline]),
      [['stale', baseline('b')]],
    );
    write(one, two);
    await passes({ text: 'two' });
    assert.deepEqual(changes(), []);
  });
});
