import assert from 'node:assert/strict';
import { AFTER, BEFORE, png } from './support/changes.js';
import { useReview } from './support/page.js';

describe('the review page: the list', () => {
  const review = useReview();

  it('starts empty, and fills in without moving the selection or the focus', async () => {
    const page = await review.open();
    await page.shows('Nothing to review');
    await page.assertAccessible();
    await review.project.changed('m');
    await page.shows('m');
    await page.button('Reject').focus();
    await review.project.add('a', { actual: AFTER });
    await page.lists(['a, pixel, new', 'm, pixel, 2.9% changed']);
    await page.shows('m');
    assert.equal(await page.page.evaluate('document.activeElement.ariaLabel'), 'Reject');
    review.project.clear();
    await page.shows('Nothing to review');
  });

  it('groups by file in the order of the source, and filters', async () => {
    const { project } = review;
    await project.add('gone', { expected: BEFORE, file: 'src/Home.insitu.tsx' });
    await project.changed('early', { line: 3, variant: 'dark', test: { id: '1', titles: ['Cart', 'adds'] } });
    const scenario = { variant: 'rtl', test: { id: '2', titles: ['blur (rtl)'] } };
    await project.add('blur', { line: 20, frames: [BEFORE, AFTER], target: 'iphone', ...scenario });
    const rows = [
      'early, pixel, dark, Cart › adds, 2.9% changed',
      'blur, iphone, rtl, unstable',
      'gone, pixel, stale',
    ];
    const page = await review.open();
    await page.lists(rows);
    const group = page.page.getByRole('group', { name: 'src/Cart.insitu.tsx' });
    assert.equal(await group.getByRole('option').count(), 2);

    await page.button('1 stale').click();
    await page.lists([rows[2]]);
    await page.shows('gone');
    await page.page.getByRole('searchbox').fill('DARK cart');
    await page.shows('No picture matches');
    await page.assertAccessible();
    await page.button('1 stale').click();
    await page.lists([rows[0]]);
  });

  it('shows titles as text', async () => {
    const name = '<img src=x onerror=alert(1)> & "so"';
    await review.project.changed(name, { note: '<b>note</b>' });
    const page = await review.open();
    await page.shows(name);
    await page.says('<b>note</b>');
  });

  it('keeps the selection, the view and the filter across a reload', async () => {
    for (const name of ['row 1', 'row 2', 'other']) await review.project.changed(name);
    const page = await review.open();
    await page.page.getByRole('searchbox').fill('row');
    await page.press('Enter', 'ArrowDown', '3');
    await page.page.reload();
    await page.shows('row 2');
    assert.equal(await page.page.getByRole('option').count(), 2);
    assert.equal(await page.button('Onion skin').getAttribute('aria-pressed'), 'true');
  });

  it('draws and loads only what is in view of 500 changes, and holds its place as more come', async () => {
    const add = (index, file) =>
      review.project.add(`picture ${index}`, {
        file,
        actual: png(4, 4, [0, 0, 4, 4, `#${String(index).padStart(6, '0')}`]),
      });
    for (let index = 1; index <= 500; index++) await add(index, `src/F${Math.ceil(index / 20)}.insitu.tsx`);
    const page = await review.open();
    await page.page.getByRole('listbox').press('End');
    await page.shows('picture 500');
    await page.canAccept();
    const selected = page.page.getByRole('option', { selected: true });
    assert.equal(await selected.getAttribute('aria-posinset'), '500');
    assert.ok((await page.page.locator('*').count()) < 500);
    assert.ok(page.requests.filter((url) => url.endsWith('.png')).length < 50);

    const place = await selected.boundingBox();
    assert.ok(place.y + place.height <= 800);
    await add(501, 'src/A.insitu.tsx');
    await page.says('501 to review');
    assert.deepEqual(await selected.boundingBox(), place);

    await page.button('Accept all').click();
    await page.says('501 accepted, 0 rejected.');
  });

  it('fits a narrow pane, with the list as a rail that opens', async () => {
    await review.project.changed('a picture whose name is far too long for a narrow pane', {
      variant: 'dark',
    });
    await review.project.changed('b');
    const page = await review.open({ viewport: { width: 400, height: 640 } });
    const cutOff = await page.page
      .getByRole('button')
      .evaluateAll((all) =>
        all.filter((each) => each.getBoundingClientRect().right > 400).map((each) => each.ariaLabel),
      );
    assert.deepEqual(cutOff, []);
    await page.assertAccessible();
    const filter = page.page.getByRole('searchbox');
    assert.equal(await filter.isVisible(), false);
    await page.button('Full list').click();
    await filter.waitFor();
    await page.page.getByRole('option').last().click();
    await page.shows('b');
    assert.equal(await filter.isVisible(), false);
  });
});
