// A program written against one release must work with every later one.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { runCli } from '../support/cli.js';
import { useProject } from '../support/project.js';
import { api, commandLine, configKeys, editor, fieldsOf, xmlFieldsOf } from './surface.js';

const RECORD = path.join(import.meta.dirname, 'surface.txt');

describe('the public surface', () => {
  const project = useProject({}, { copyOf: 'test/release/format-1' });
  let recorded, current;

  before(async () => {
    const print = async (...args) => (await runCli(project.root, args)).stdout;
    const merge = (reporter) => print('merge-reports', 'shards', '--reporter', reporter);
    current = new Set([
      ...[api(), configKeys(), await commandLine(), editor()].flat(),
      ...fieldsOf(JSON.parse(await merge('json')), 'json report '),
      ...xmlFieldsOf(await merge('junit'), 'junit report'),
      ...fieldsOf(JSON.parse(await print('list', '--json')), 'json list '),
    ]);
    recorded = new Set(readFileSync(RECORD, 'utf8').split('\n').filter(Boolean));
    if (process.env.RECORD_SURFACE) {
      recorded = recorded.union(current);
      writeFileSync(RECORD, `${[...recorded].sort().join('\n')}\n`);
    }
  });

  it('still has all that surface.txt lists', () => assert.deepEqual([...recorded.difference(current)], []));

  it('has nothing more, or else `RECORD_SURFACE=1 npm test -- test/release` adds it for good', () =>
    assert.deepEqual([...current.difference(recorded)], []));
});
