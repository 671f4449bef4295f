import assert from 'node:assert/strict';
import { startCli } from '../support/cli.js';
import { useProject } from '../support/project.js';

describe('insitu run --watch', () => {
  const project = useProject({
    'price.ts': 'export const price = 1;',
    'price.insitu.ts': "import { price } from './price';\nit('costs one', () => expect(price).toBe(1));",
    'other.insitu.ts': "it('is unrelated', () => {});",
  });
  let cli;
  const nextRun = () => cli.next(/Watching for changes/);
  const runAfter = (files) => {
    project.write(files);
    return nextRun();
  };
  before(() => (cli = startCli(project.root, ['run', '--watch'])));
  after(() => cli.child.kill('SIGKILL'));

  it('runs everything first', async () => assert.match(await nextRun(), /2 passed, 0 failed/));

  it('reruns only the files that a save affects', async () => {
    const output = await runAfter({ 'unused.ts': '', 'price.ts': 'export const price = 2;' });
    assert.match(output, /0 passed, 1 failed/);
    assert.doesNotMatch(output, /unrelated/);
  });

  it('runs a new test file, and again once its import exists', async () => {
    assert.match(
      await runAfter({ 'new.insitu.ts': "import './later';\nit('is new', () => {});" }),
      /Cannot resolve '.\/later'/,
    );
    assert.match(await runAfter({ 'later.ts': '' }), /is new[\s\S]*1 passed, 0 failed/);
  });

  it('outlives a broken config', async () => {
    assert.match(await runAfter({ 'insitu.config.json': '{ "timeot": 1 }' }), /Unknown key `timeot`/);
    assert.match(await runAfter({ 'insitu.config.json': '{ "timeout": 9000 }' }), /2 passed, 1 failed/);
  });

  it('ends with Ctrl+C', async () => {
    cli.child.kill('SIGINT');
    assert.equal((await cli.ended).code, 130);
  });
});

describe('insitu run --watch --bail', () => {
  const project = useProject({
    'a.insitu.ts': "it('fails', () => expect(1).toBe(2));",
    'b.insitu.ts': "it('follows', () => {});",
  });

  it('runs what it had left out, once the failure is mended', async () => {
    const cli = startCli(project.root, ['run', '--watch', '--bail']);
    try {
      assert.match(await cli.next(/Watching for changes/), /0 passed, 1 failed/);
      project.write({ 'a.insitu.ts': "it('passes', () => {});" });
      assert.match(await cli.next(/Watching for changes/), /2 passed, 0 failed/);
    } finally {
      cli.child.kill();
      await cli.ended;
    }
  });
});
