import assert from 'node:assert/strict';
import { PNG } from 'pngjs';
import { AFTER, BEFORE, LATER, png } from './support/changes.js';
import { useReview } from './support/page.js';

describe('the review page: looking', () => {
  const review = useReview();

  async function openChanged(options) {
    await review.project.changed('total');
    const page = await review.open(options);
    await page.canAccept();
    return page;
  }

  /** What the screen really shows at a pixel of the picture. */
  async function drawnAt(page, x, y, label = 'This run') {
    const [left, top] = await page.placeOf(label, x, y);
    const shot = await page.page.screenshot({
      clip: { x: Math.floor(left), y: Math.floor(top), width: 1, height: 1 },
    });
    return `#${PNG.sync.read(shot).data.toString('hex', 0, 3)}`;
  }

  it('shows both pictures side by side, and the changed pixels in the diff', async () => {
    const page = await openChanged();
    await page.sees(() => drawnAt(page, 30, 20, 'Baseline'), '#3366cc');
    await page.sees(() => drawnAt(page, 30, 20), '#cc3366');
    await page.button('Diff').click();
    await page.sees(() => drawnAt(page, 30, 20), '#ff2d78');
    assert.equal(await drawnAt(page, 100, 60), '#ffffff');
  });

  it('moves the divider with the pointer and the keyboard', async () => {
    const page = await openChanged();
    await page.button('Slider').click();
    const both = async () => [await drawnAt(page, 30, 20), await drawnAt(page, 155, 95)];
    await page.sees(both, ['#3366cc', '#aa0000']);
    const divider = page.page.getByRole('slider', { name: 'Divider' });
    await divider.hover();
    await page.page.mouse.down();
    await page.page.mouse.move(...(await page.placeOf('This run', 180, 60)));
    await page.page.mouse.up();
    await page.sees(both, ['#3366cc', '#00aa00']);
    assert.equal(await divider.getAttribute('aria-valuenow'), '90');
    await page.press('Home', 'ArrowRight', ']');
    await page.sees(both, ['#cc3366', '#aa0000']);
    assert.equal(await divider.getAttribute('aria-valuenow'), '6');
  });

  it('fades from one picture to the other', async () => {
    const page = await openChanged();
    await page.button('Onion skin').click();
    assert.match(await drawnAt(page, 30, 20), /^#(7f|80)4[cd]9[89]$/);
    await page.page.getByRole('slider', { name: 'Opacity' }).press('Home');
    await page.sees(() => drawnAt(page, 30, 20), '#3366cc');
  });

  it('blinks, but only on request for those who prefer less motion', async () => {
    const page = await openChanged();
    await page.button('Blink').click();
    await page.picture('Baseline').waitFor();
    await page.picture('This run').waitFor();

    const still = await review.open({ reducedMotion: 'reduce' });
    await still.press('5');
    await still.button('Play').waitFor();
    await still.button('Swap').click();
    await still.sees(() => drawnAt(still, 30, 20, 'Baseline'), '#3366cc');
  });

  it('zooms around the pointer and pans, in both panes, down to crisp pixels', async () => {
    const page = await openChanged();
    const { mouse } = page.page;
    await page.press('o');
    await mouse.move(...(await page.placeOf('Baseline', 20, 10)));
    await page.reads('20, 10 Baseline #3366cc This run #cc3366');
    for (let step = 0; step < 6; step++) await mouse.wheel(0, -250);
    await page.says('6400%');
    const drawn = [
      await drawnAt(page, 19, 10),
      await drawnAt(page, 20, 10),
      await drawnAt(page, 20, 10, 'Baseline'),
    ];
    assert.deepEqual(drawn, ['#ffffff', '#cc3366', '#3366cc']);

    const [x, y] = await page.placeOf('This run', 20, 10);
    const [fromX, fromY] = await page.placeOf('Baseline', 20, 10);
    await mouse.move(fromX, fromY);
    await mouse.down();
    await mouse.move(fromX + 40, fromY + 30);
    await mouse.up();
    await page.sees(() => page.placeOf('This run', 20, 10), [x + 40, y + 30]);
    await page.button('Fit').click();
    await page.says('200%');
  });

  it('jumps to each region, and reads colours from the keyboard', async () => {
    const page = await openChanged();
    await page.button('Next region').click();
    await page.reads('35, 20 Baseline #3366cc This run #cc3366');
    await page.press('n');
    await page.reads('155, 95 Baseline #00aa00 This run #aa0000');
    await page.says('1600%');
    assert.equal(
      await page.page.getByRole('status').textContent(),
      'Region 2 of 2: 10 by 10 pixels at 150, 90.',
    );
    await page.page.getByRole('listbox').press('Enter');
    await page.press(...Array(5).fill('ArrowRight'));
    await page.reads('160, 95 Baseline #ffffff This run #ffffff');
    await page.press('n');
    await page.says('1 of 2');
  });

  it('pads a smaller picture, never stretches it, and gives both sizes', async () => {
    await review.project.add('grown', { expected: png(40, 40), actual: png(20, 80) });
    const page = await review.open();
    await page.says('Baseline 40 × 40');
    await page.says('This run 20 × 80');
    const boxes = [
      await page.picture('Baseline').boundingBox(),
      await page.picture('This run').boundingBox(),
    ];
    assert.deepEqual(
      boxes.map(({ width, height }) => [width, height]),
      [
        [80, 80],
        [40, 160],
      ],
    );
    await page.page.mouse.move(...(await page.placeOf('This run', 5, 60)));
    await page.reads('5, 60 Baseline outside This run #ffffff');
  });

  it("steps through an unstable picture's frames, and cannot accept it", async () => {
    await review.project.add('spinner', { frames: [LATER, BEFORE, AFTER] });
    const page = await review.open();
    await page.sees(() => drawnAt(page, 30, 20, 'Frame 3'), '#cc3366');
    await page.button('Frame 1').click();
    await page.sees(() => drawnAt(page, 30, 20, 'Frame 1'), '#111111');
    assert.equal(await page.button('Accept').isEnabled(), false);
  });

  for (const colorScheme of ['light', 'dark']) {
    it(`passes axe in each view, kind and state, in a ${colorScheme} browser`, async () => {
      await review.project.add('u', { frames: [BEFORE, AFTER] });
      await review.project.add('v', { actual: AFTER });
      await review.project.add('w', { expected: BEFORE });
      const page = await openChanged({ colorScheme });
      for (const key of ['n', '2', '3', '4', '5', 'j', 'j', 'j', '?']) {
        await page.press(key);
        await page.assertAccessible();
      }
      await page.press('Escape', 'r');
      await page.shows('total');
      await page.page.getByRole('option').last().click();
      await page.says('Rejected.');
      await page.assertAccessible();
    });
  }
});
