// Jest's habits in a real VS Code: their icons, and a snapshot that is updated from its failure.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { source } from '../support/project.js';
import { createApp } from './support/apps.js';
import { useEditor } from './support/codeServer.js';
import { becomes, PATIENCE } from './support/eventually.js';
import { Workbench } from './support/workbench.js';

const SNAP = '__snapshots__/a.insitu.ts.snap';
const TESTS = source`
  import { size } from './size';
  jest.mock('./size', () => ({ size: 2 }));
  it('has a size', () => {
    expect(size).toMatchSnapshot();
    expect(size).toMatchInlineSnapshot(\`1\`);
  });
  it('is left alone', () => expect(size).toMatchSnapshot());
  it.failing('has a known bug', () => expect.soft(size).toBe(1));
  xit('is off', () => {});
`;

describe("editor: Jest's habits", function () {
  this.timeout(2 * PATIENCE);
  const editor = useEditor();
  let folder, window;
  const read = (name) => readFileSync(path.join(folder, name), 'utf8');

  before(async () => {
    folder = createApp({
      'size.ts': 'export const size = 1;',
      'a.insitu.ts': TESTS,
      [SNAP]: 'exports[`has a size 1`] = `1`;\nexports[`is left alone 1`] = `1`;\n',
    });
    window = await Workbench.open(editor, { folder, file: 'a.insitu.ts' });
  });

  it('gives it.failing and xit their icons and results', async () => {
    await window.iconBecomes(9, 'run');
    await window.command('Test: Run Tests in Current File');
    await becomes(() => window.gutter(), { 3: 'failed', 7: 'failed', 8: 'passed', 9: 'skipped' }, PATIENCE);
  });

  it("updates one test's snapshots from the diff", async () => {
    assert.deepEqual(await window.peekDiff(), { expected: '1', actual: '2' });
    const button = window.page.locator('.test-output-peek').getByText('Update Snapshots', { exact: true });
    await button.waitFor();
    await window.savePicture('update-snapshots', { x: 353, y: 36, width: 1046, height: 350 });
    await button.click();
    await window.iconBecomes(3, 'passed');
    await becomes(() => read('a.insitu.ts'), TESTS.replace('`1`', '`2`'));
    assert.match(read(SNAP), /has a size 1`] = `2`;\n\n.*is left alone 1`] = `1`;/);
  });
});
