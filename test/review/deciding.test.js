import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { AFTER, BEFORE, LATER } from './support/changes.js';
import { useReview } from './support/page.js';

describe('the review page: deciding', () => {
  const review = useReview();
  const baselines = (changes) => changes.map((change) => review.project.baselineOf(change));

  it('accepts, rejects, moves on, and undoes in reverse order', async () => {
    const changes = [await review.project.changed('a'), await review.project.changed('b')];
    const page = await review.open();
    await page.button('Accept').click();
    await page.shows('b');
    assert.equal(
      await page.page.getByRole('status').textContent(),
      'Accepted a. 1 left to review. Now showing b, pixel, 2.9% changed.',
    );
    await page.button('Reject').click();
    await page.shows('All reviewed');
    await page.says('1 accepted, 1 rejected.');
    assert.deepEqual(baselines(changes), [AFTER, BEFORE]);
    assert.equal(await page.page.evaluate('document.activeElement.tagName'), 'MAIN');

    await page.button('Undo').click();
    await page.lists(['a, pixel, accepted, 2.9% changed', 'b, pixel, 2.9% changed']);
    await page.shows('b');
    await page.press('u');
    await page.shows('a');
    assert.deepEqual(baselines(changes), [BEFORE, BEFORE]);
  });

  it('accepts all changed and new pictures that are listed, and undoes them together after a reload', async () => {
    const { project } = review;
    const changes = [
      await project.changed('changed'),
      await project.add('new', { actual: AFTER }),
      await project.add('stale', { expected: BEFORE }),
      await project.add('unstable', { frames: [BEFORE, AFTER] }),
      await project.changed('hidden', { target: 'iphone' }),
    ];
    const page = await review.open();
    await page.page.getByRole('searchbox').fill('pixel');
    await page.button('Accept all').click();
    await page.shows('stale');
    assert.deepEqual(baselines(changes), [AFTER, AFTER, BEFORE, undefined, BEFORE]);
    assert.equal(await page.button('Accept all').isEnabled(), false);

    await page.page.reload();
    await page.button('Undo').click();
    await page.says('5 to review');
    assert.deepEqual(baselines(changes), [BEFORE, undefined, BEFORE, undefined, BEFORE]);
  });

  it('reopens one picture of an Accept all', async () => {
    const changes = [await review.project.changed('a'), await review.project.changed('b')];
    const page = await review.open();
    await page.press('Shift+A');
    await page.shows('All reviewed');
    await page.page.getByRole('option').first().click();
    await page.button('Reopen').click();
    await page.says('1 to review');
    assert.deepEqual(baselines(changes), [BEFORE, AFTER]);
  });

  it('decides one picture for a held key or a double click', async () => {
    const changes = [await review.project.changed('a'), await review.project.changed('b')];
    const page = await review.open();
    await page.canAccept();
    await page.page.keyboard.down('a');
    await page.shows('b');
    await page.page.keyboard.down('a');
    await page.page.keyboard.up('a');
    await page.button('Accept').dispatchEvent('click', { detail: 2 });
    await page.press('r');
    await page.says('1 accepted, 1 rejected.');
    assert.deepEqual(baselines(changes), [AFTER, BEFORE]);
  });

  it('keeps a picture on the screen when a later run replaces it, and accepts neither unseen', async () => {
    const change = await review.project.changed('a');
    const other = await review.project.changed('b');
    const page = await review.open();
    await review.project.changed('a', { actual: LATER });
    await page.says('A later run has replaced this picture.');
    assert.match(await page.picture('This run').getAttribute('src'), new RegExp(change.actual.hash));
    await page.press('a', 'Shift+A');
    await page.says('1 to review');
    assert.deepEqual(baselines([change, other]), [BEFORE, AFTER]);

    await page.button('Show the new picture').click();
    await page.button('Accept').click();
    await page.shows('All reviewed');
    assert.deepEqual(baselines([change]), [LATER]);
  });

  it('does not slip another picture under the button when the shown one is withdrawn', async () => {
    const change = await review.project.changed('a');
    await review.project.changed('b');
    const page = await review.open();
    review.project.store.withdraw(change.baseline);
    await page.says('no longer waits');
    await page.canAccept(false);
    await page.button('Show the next').click();
    await page.shows('b');
  });

  it('cannot accept a picture that it cannot show', async () => {
    const change = await review.project.changed('a');
    rmSync(review.project.store.picturePath(change.actual.hash));
    const page = await review.open();
    await page.says('This run: the picture is missing or damaged.');
    assert.equal(await page.button('Accept').isEnabled(), false);
    await page.button('Accept all').click();
    await page.says('a: The picture is missing or damaged.');
    assert.deepEqual(baselines([change]), [BEFORE]);
  });

  it('asks before it overwrites a baseline that has changed since', async () => {
    const change = await review.project.changed('a');
    const page = await review.open();
    review.project.write({ [change.baseline]: LATER });
    await page.button('Accept').click();
    const dialog = page.page.getByRole('dialog', { name: 'Overwrite the baseline?' });
    assert.match(await dialog.innerText(), /a\.png has been changed since it was shown/);
    await page.assertAccessible();
    await page.press('Enter');
    await dialog.waitFor({ state: 'detached' });
    assert.deepEqual(baselines([change]), [LATER]);
    assert.equal(await page.page.evaluate('document.activeElement.ariaLabel'), 'Accept');

    await page.press('a');
    await page.button('Overwrite').click();
    await page.shows('All reviewed');
    assert.deepEqual(baselines([change]), [AFTER]);
  });

  it('takes no key as a shortcut in the filter, or once shortcuts are off', async () => {
    const change = await review.project.changed('area');
    const page = await review.open();
    await page.canAccept();
    await page.press('/');
    await page.sees(() => page.page.evaluate('document.activeElement.type'), 'search');
    await page.press('a', 'r', 'Enter', '?');
    await page.page.getByRole('checkbox', { name: 'Use single-key shortcuts' }).uncheck();
    await page.press('a', 'Escape', 'a');
    await page.button('Reject').click();
    await page.says('0 accepted, 1 rejected.');
    assert.deepEqual(baselines([change]), [BEFORE]);
  });
});
