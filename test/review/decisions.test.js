import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { decide } from '../../extension/engine/review/decisions.ts';
import { AFTER, BEFORE, LATER, ReviewProject } from './support/changes.js';

describe('review decisions', () => {
  let project;
  beforeEach(() => (project = new ReviewProject()));
  afterEach(() => project.remove());

  /** The outcome, the change's state, and the baseline's bytes. */
  function act(action, change, force) {
    const [{ status, what }] = decide(project.store, { action, changes: [change], force });
    return [
      what ? `${status}: ${what}` : status,
      project.store.get(change.id).state,
      project.baselineOf(change),
    ];
  }

  const KINDS = { changed: [BEFORE, AFTER], new: [undefined, AFTER], stale: [BEFORE, undefined] };
  for (const [kind, [expected, actual]] of Object.entries(KINDS)) {
    it(`accepts a ${kind} picture byte for byte, and undoes that`, async () => {
      const change = await project.add('total', { expected, actual });
      assert.deepEqual(act('accept', change), ['done', 'accepted', actual]);
      assert.deepEqual(act('accept', change), ['done', 'accepted', actual]);
      assert.deepEqual(act('undo', change), ['done', 'pending', expected]);
      assert.equal(existsSync(project.path('src/__screenshots__')), expected !== undefined);
    });

    it(`asks before a ${kind} picture overwrites a baseline that has changed since`, async () => {
      const change = await project.add('total', { expected, actual });
      project.write({ [change.baseline]: LATER });
      assert.deepEqual(act('accept', change), ['conflict: baseline', 'pending', LATER]);
      assert.deepEqual(act('accept', change, true), ['done', 'accepted', actual]);
      assert.deepEqual(act('undo', change), ['done', 'pending', LATER]);
    });
  }

  it('rejects without touching the baseline, and not what is accepted', async () => {
    const change = await project.changed('total');
    assert.deepEqual(act('reject', change), ['done', 'rejected', BEFORE]);
    assert.deepEqual(act('undo', change), ['done', 'pending', BEFORE]);
    act('accept', change);
    assert.deepEqual(act('reject', change), ['failed', 'accepted', AFTER]);
  });

  it('never accepts a picture other than the one that was shown, even by force', async () => {
    const shown = await project.changed('total');
    await project.changed('total', { actual: LATER });
    assert.deepEqual(act('accept', shown, true), ['conflict: picture', 'pending', BEFORE]);
  });

  it('asks before undo overwrites a baseline that has changed since', async () => {
    const change = await project.changed('total');
    act('accept', change);
    project.write({ [change.baseline]: LATER });
    assert.deepEqual(act('undo', change), ['conflict: baseline', 'accepted', LATER]);
    assert.deepEqual(act('undo', change, true), ['done', 'pending', BEFORE]);
  });

  it('asks before it deletes a stale baseline whose test file has been edited', async () => {
    const change = await project.add('total', { expected: BEFORE });
    project.write({ [change.file]: '// The test is back.' });
    assert.deepEqual(act('accept', change), ['conflict: baseline', 'pending', BEFORE]);
  });

  it('goes on after an unstable picture and a damaged one, and writes neither', async () => {
    const changes = [
      await project.add('unstable', { expected: BEFORE, frames: [AFTER, LATER] }),
      await project.changed('damaged', { actual: LATER }),
      await project.changed('sound'),
    ];
    writeFileSync(project.store.picturePath(changes[1].actual.hash), 'damaged');
    const outcomes = decide(project.store, { action: 'accept', changes });
    assert.match(outcomes[0].message, /never came to rest/);
    assert.match(outcomes[1].message, /missing or damaged/);
    assert.deepEqual(
      changes.map((change) => project.baselineOf(change)),
      [BEFORE, BEFORE, AFTER],
    );
  });
});
