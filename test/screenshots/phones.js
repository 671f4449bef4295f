import assert from 'node:assert/strict';
import { APP_ID, targetsFor, withDevice } from '../native/labs.js';
import { runJson } from '../support/cli.js';
import { Project, source } from '../support/project.js';
import { baselinePaths, PRELUDE, readPicture, SPINNER } from './support.js';

const DISPLAY = { width: 630, height: 1260, density: 2.625, statusBar: 24, navigationBar: 48 };

const CROPS = source`
  ${PRELUDE}
  const Framed = (style) => <View style={{ backgroundColor: '#000', padding: 10.3 }}><Box width={33.3} height={21.1} {...style} /></View>;
  it('crops', async () => { await render(<Framed />); await expect(box).toMatchScreenshot('crop'); });
  it('is current', async () => {
    const { rerender } = await render(<Framed />);
    await rerender(<Framed backgroundColor="#00ff00" />);
    await expect(box).toMatchScreenshot('current');
  });
  it('sees into a Modal, and leaves its state alone', async () => {
    let mounts = 0;
    const Inside = () => (useEffect(() => void (mounts += 1), []), <Framed backgroundColor="#0000ff" />);
    // Edge to edge, a Modal starts under the status bar.
    await render(<Modal><View style={{ marginTop: 24 }}><Inside /></View></Modal>);
    await expect(box).toMatchScreenshot('modal');
    expect(mounts).toBe(1);
  });
  it('leaves out the system bars', async () => {
    await render(<Box width="100%" height="100%" />);
    await expect(device).toMatchScreenshot('screen');
  });
`;

const HARD_CASES = source`
  ${PRELUDE}
  it('hides the caret', async () => {
    await render(<TextInput testID="box" style={{ height: 30 }} />);
    await box.typeText('hi');
    for (let i = 0; i < 10; i++) { await expect(box).toMatchScreenshot('caret'); await new Promise((go) => setTimeout(go, 150)); }
    await expect(box).toBeFocused();
  });
  ${SPINNER}
  it('masks a spinner', async () => {
    await render(<Box width={60} height={60} padding={20}><Spinner /></Box>);
    await expect(box).toMatchScreenshot('spinner', { mask: [element(by.id('spinner'))] });
  });
  it('is under an alert', async () => {
    await render(<Box />);
    Alert.alert('In the way');
    await expect(box).toMatchScreenshot('alert', { timeout: 300 });
  });
`;

/** Declares the tests that are the same on both platforms. */
export function describePhoneScreenshots(platform) {
  describe(`screenshots on the stand-in for ${platform}`, () => {
    let project;
    afterEach(() => project.remove());

    function create(text, config) {
      project = new Project({
        'a.insitu.jsx': text,
        'insitu.config.json': JSON.stringify({ targets: targetsFor(platform), timeout: 90_000, ...config }),
      });
    }
    const picture = (name) => readPicture(baselinePaths(project, 'a.insitu.jsx', name)[0]);

    for (const edgeToEdge of platform === 'android' ? [true, false] : [true]) {
      it(`crops to the pixel at a fractional density, ${edgeToEdge ? 'edge to edge' : 'between the bars'}, however late the screen is`, () => {
        create(CROPS);
        const app = { mountDelay: 250, libraries: ['safe-area-context'] };
        return withDevice(platform, { app, display: { ...DISPLAY, edgeToEdge } }, async (lab, options) => {
          lab.device.changeDisplay({ clock: '10:00' });
          const recorded = await runJson(project.root, ['--update'], options);
          assert.equal(recorded.code, 0, recorded.report.testResults[0].message);
          // 10.3 to 43.6 points across and 10.3 to 31.4 down are pixels 27 to 114 and 27 to 82.
          assert.deepEqual(
            ['crop', 'current', 'modal', 'screen'].map((name) => picture(name).counts),
            [
              { '#ff0000': 87 * 55 },
              { '#00ff00': 87 * 55 },
              { '#0000ff': 87 * 55 },
              { '#ff0000': 630 * (1260 - 63 - 126) },
            ],
          );

          lab.device.changeDisplay({ clock: '10:01' });
          const later = await runJson(project.root, ['-t', 'system bars'], options);
          assert.deepEqual(later.outcomes, ['leaves out the system bars: passed']);
        });
      });
    }

    it('hides the caret, masks a spinner, and fails when the screen shows something else', () => {
      create(HARD_CASES);
      return withDevice(platform, { display: DISPLAY }, async (_, options) => {
        const { outcomes, tests, report } = await runJson(project.root, ['--update'], options);
        assert.deepEqual(
          outcomes,
          ['hides the caret: passed', 'masks a spinner: passed', 'is under an alert: failed'],
          report.testResults[0].message,
        );
        assert.match(
          tests[2].failureMessages[0],
          /the screen does not show what the test rendered[^]*The screen: \.insitu/,
        );
        assert.equal(baselinePaths(project, 'a.insitu.jsx').length, 2);
        assert.deepEqual(Object.keys(picture('spinner').counts).sort(), ['#ff0000', '#ff00ff']);
      });
    });

    it('applies variants, and puts the device back', () => {
      const variants = {
        large: { fontScale: 2 },
        rtl: { direction: 'rtl' },
        wide: { orientation: 'landscape' },
      };
      create(
        `${PRELUDE}\nconst { fontScale } = Dimensions.get('window');\nexport default { A: () => <Box width={Math.round(fontScale) * 8} height={8} /> };`,
        { variants },
      );
      return withDevice(platform, { display: DISPLAY }, async (lab, options) => {
        const { code, report } = await runJson(project.root, ['--update'], options);
        assert.equal(code, 0, report.testResults[0].message);
        const pictures = baselinePaths(project, 'a.insitu.jsx').map(readPicture);
        assert.deepEqual(
          pictures.map(({ width, height, counts, colorAt }) =>
            [width > height, counts['#ff0000'], colorAt(0, 0)].join(' '),
          ),
          [
            'false 441 #ff0000',
            'false 882 #ff0000',
            'false 441 #ffffff',
            ...(platform === 'android' ? ['true 441 #ff0000'] : []),
          ],
        );
        const { fontScale, width } = lab.device.display;
        assert.deepEqual([fontScale, width, lab.device.app(APP_ID).launchCount], [1, 630, 1]);
      });
    });
  });
}
