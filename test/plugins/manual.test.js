import assert from 'node:assert/strict';
import { externalConfig, useExternalApp } from '../native/external.js';
import { useProject } from '../support/project.js';
import { PLATFORM } from './files.js';

describe('a manual platform test on the stand-in for iOS', function () {
  this.timeout(240_000);
  const project = useProject({
    'insitu.config.json': externalConfig('ios'),
    'platform.insitu.jsx': PLATFORM,
  });
  const session = useExternalApp(project, { platform: 'ios' });

  it('shows its steps and its results as they come, until the person finishes it', async () => {
    const { app, engine } = session;
    const run = engine.run([{ path: 'platform.insitu.jsx', line: 15 }], { attended: true });
    for (const text of ['A text takes a press.', '1. Press the text.', '… the press arrives'])
      await app.waitForText(text);
    await app.tap('button');
    for (const text of ['✓ the press arrives', '✓ one is one', '2 passed']) await app.waitForText(text);
    await app.tap('insitu-finish');

    const { outcomes, events } = await run;
    assert.deepEqual(outcomes, [
      'by hand one is one: passed',
      'by hand the press arrives: passed',
      'by hand: passed',
    ]);
    assert.equal(events.filter(({ type }) => type === 'resumed').length, 1);
  });
});
