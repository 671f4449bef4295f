import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { useEngine } from '../support/engine.js';
import { source, useProject } from '../support/project.js';

describe('waiting for a request that does not end', () => {
  const project = useProject({
    'insitu.config.json': '{ "actionTimeout": 600, "debugSynchronization": 100 }',
  });
  const engine = useEngine(project);
  const responses = [];
  let server, url;

  before(async () => {
    server = createServer((_, response) =>
      responses.push(response.setHeader('access-control-allow-origin', '*')),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    url = `http://127.0.0.1:${server.address().port}/poll`;
  });
  after(() => server.close().closeAllConnections());

  function run(firstLine) {
    project.write({
      'a.insitu.ts': source`
        it('waits', async () => {
          ${firstLine}
          fetch('${url}');
          await expect(element(by.id('nothing'))).not.toExist();
        });
      `,
    });
    return engine.run(['a.insitu.ts']);
  }

  it('prints what is busy and the line that started it, and fails with the same', async () => {
    const { logs, failures } = await run('');
    const busy = `the app is busy with:\n  - a request to ${url}, started at a.insitu.ts:3:3`;
    assert.deepEqual(logs, [
      `expect(element(by.id('nothing'))).not.toExist() is still waiting, because ${busy}`,
    ]);
    assert.ok(failures[0].message.includes(`failed after 600 ms: ${busy}`), failures[0].message);
    assert.equal(failures[0].location.line, 4);
  });

  it('does not wait for a URL that is excluded, until that file ends', async () => {
    assert.equal((await run("await device.setURLBlacklist(['.*/poll']);")).status, 'passed');
    assert.equal((await run('')).status, 'failed');
  });

  it('prints nothing when debugSynchronization is 0', async () => {
    project.write({ 'insitu.config.json': '{ "actionTimeout": 600, "debugSynchronization": 0 }' });
    const { status, logs } = await run('');
    assert.deepEqual([status, logs], ['failed', []]);
  });

  it("keeps a late answer out of the next file's test", async () => {
    project.write({
      'late/a.insitu.ts': `it('asks', () => void fetch('${url}?late').then(() => { throw new Error('too late'); }));`,
      'late/b.insitu.ts': `it('waits', async () => { console.log('now'); await fetch('${url}?next'); });`,
    });
    let timer;
    const answerAll = () =>
      (timer = setInterval(() => responses.splice(0).forEach((response) => response.end()), 100));
    const { outcomes } = await engine.run(['late'], { onEvent: ({ type }) => type === 'log' && answerAll() });
    clearInterval(timer);
    assert.deepEqual(outcomes, ['asks: passed', 'waits: passed']);
  });
});
