import assert from 'node:assert/strict';
import { existsSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { picturesOf } from '../../extension/engine/review/store.ts';
import { AFTER, BEFORE, LATER, ReviewProject } from './support/changes.js';

const DAY = 24 * 3_600_000;

describe('the review store', () => {
  let project, store;
  beforeEach(() => ({ store } = project = new ReviewProject()));
  afterEach(() => project.remove());
  const names = (folder) =>
    store
      .list(folder)
      .map(({ name }) => name)
      .sort();

  it('holds one change for each baseline, with a revision that follows its pictures', async () => {
    const first = await project.changed('total');
    const same = await project.changed('total');
    const later = await project.changed('total', { actual: LATER });
    assert.deepEqual([same.id, same.revision], [first.id, first.revision]);
    assert.equal(later.id, first.id);
    assert.notEqual(later.revision, first.revision);
    assert.deepEqual(store.list(), [JSON.parse(JSON.stringify(later))]);
    assert.deepEqual(readFileSync(store.picturePath(first.actual.hash)), AFTER);
  });

  it('lists the changes of one baseline folder', async () => {
    await project.changed('here');
    await project.changed('other target', { target: 'iphone' });
    await project.changed('other file', { file: 'src/Home.insitu.tsx' });
    assert.deepEqual(names('src/__screenshots__/Cart.insitu.tsx/pixel'), ['here']);
    assert.equal(names().length, 3);
  });

  it('withdraws a change, but not one that can be undone', async () => {
    for (const state of ['pending', 'rejected', 'accepted'])
      store.withdraw(store.save({ ...(await project.changed(state)), state }).baseline);
    assert.deepEqual(names(), ['accepted']);
  });

  const FAULTS = {
    'a newer format': { format: 2 },
    'the id of another change': { id: 'other' },
    'a picture that is not named by a hash': { actual: { hash: '../../a', width: 1, height: 1 } },
    'a baseline that is a source file': { baseline: 'src/App.tsx' },
    "another test file's baseline": { file: 'src/Home.insitu.tsx' },
    'a baseline above the project': {
      file: '../a.insitu.js',
      baseline: '../__screenshots__/a.insitu.js/b/c.png',
    },
    'an absolute baseline': { file: '/a.insitu.js', baseline: '/__screenshots__/a.insitu.js/b/c.png' },
  };
  for (const [title, fault] of Object.entries(FAULTS)) {
    it(`leaves out a change with ${title}`, async () => {
      await project.changed('sound');
      const file = `.insitu/review/changes/${(await project.changed('faulty')).id}.json`;
      project.write({ [file]: JSON.stringify({ ...JSON.parse(project.read(file)), ...fault }) });
      assert.deepEqual(names(), ['sound']);
    });
  }

  it('leaves out a file that is cut short', async () => {
    const { id } = await project.changed('total');
    project.write({ [`.insitu/review/changes/${id}.json`]: '{"format":1,' });
    assert.deepEqual(names(), []);
  });

  it('mends a damaged picture when it is kept again', () => {
    const file = store.picturePath(store.keep(BEFORE));
    writeFileSync(file, 'damaged');
    store.keep(BEFORE);
    assert.deepEqual(readFileSync(file), BEFORE);
  });

  it('tidies away old decisions and old unused pictures, and nothing else', async () => {
    const longAgo = Date.now() - 2 * DAY;
    const [replaced, unused, fresh] = ['replaced', 'unused', 'fresh'].map((text) =>
      store.keep(Buffer.from(text)),
    );
    const waiting = store.save({ ...(await project.changed('waiting')), time: longAgo });
    store.save({ ...(await project.changed('recent')), state: 'accepted', replaced });
    const old = store.save({
      ...(await project.add('old', { actual: LATER })),
      state: 'rejected',
      time: longAgo,
    });
    const needed = [replaced, ...picturesOf(waiting).map(({ hash }) => hash)];
    for (const hash of [...needed, unused, old.actual.hash])
      utimesSync(store.picturePath(hash), new Date(longAgo), new Date(longAgo));

    store.tidy();
    assert.deepEqual(names(), ['recent', 'waiting']);
    const all = [...needed, fresh, unused, old.actual.hash];
    assert.deepEqual(
      all.filter((hash) => existsSync(store.picturePath(hash))),
      [...needed, fresh],
    );
  });
});
