import assert from 'node:assert/strict';
import { once } from 'node:events';
import { rmSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { runCli } from '../support/cli.js';
import { AFTER, BEFORE } from './support/changes.js';
import { useReview } from './support/page.js';

describe('insitu review', () => {
  const review = useReview();

  /** `path` is sent as it is, after the secret unless it starts with a slash. */
  async function ask(path, { body, headers } = {}) {
    const { hostname, port, pathname } = new URL(review.server.url);
    const method = body === undefined ? 'GET' : 'POST';
    const sent = request({
      hostname,
      port,
      method,
      headers,
      path: path.startsWith('/') ? path : pathname + path,
    });
    const [response] = await once(sent.end(body), 'response');
    return `${response.statusCode} ${await text(response)}`;
  }

  const accepting = (change) =>
    JSON.stringify({ type: 'decide', request: 1, decision: { action: 'accept', changes: [change] } });

  it('takes a decision only from its own page', async () => {
    const change = await review.project.changed('total');
    const body = accepting(change);
    assert.match(review.server.url, /^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
    assert.match(await ask('/messages', { body }), /^403 Open the whole address/);
    assert.match(await ask(`/${'0'.repeat(32)}/messages`, { body }), /^403 Open the whole address/);
    for (const [headers, refusal] of [
      [{ host: 'other.example' }, '403 Unknown Host.'],
      [{ origin: 'http://other.example' }, '403 Foreign Origin.'],
      [{ 'sec-fetch-site': 'cross-site' }, '403 Cross-site request.'],
    ])
      assert.equal(await ask('messages', { body, headers }), refusal);
    assert.deepEqual(review.project.baselineOf(change), BEFORE);
    assert.match(await ask('messages', { body }), /^200 .*"status":"done"/);
    assert.deepEqual(review.project.baselineOf(change), AFTER);
  });

  it('opens from a link on another site, but not in its frames', async () => {
    const from = (dest) => ({ headers: { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': dest } });
    assert.match(await ask('', from('document')), /^200 <!doctype/);
    assert.match(await ask('/', from('document')), /^403 Open the whole address/);
    assert.equal(await ask('', from('iframe')), '403 Cross-site request.');
    assert.equal(await ask('messages', { ...from('document'), body: '' }), '403 Cross-site request.');
  });

  it('refuses a message that is no decision, or too long', async () => {
    for (const body of [
      '{',
      'null',
      accepting({ id: 1 }),
      accepting({ id: 'a', revision: 'b' }).replace('accept', 'drop'),
    ])
      assert.equal(await ask('messages', { body }), '400 That is not a decision.');
    assert.match(
      await ask('messages', { body: '', headers: { 'content-length': 5_000_000, connection: 'close' } }),
      /^413/,
    );
  });

  it('serves no file but pictures, and follows no link', async () => {
    const { project } = review;
    const { id, actual } = await project.changed('total');
    const picture = `pictures/${actual.hash}.png`;
    assert.match(await ask(picture), /^200 .PNG/);
    rmSync(project.store.picturePath(actual.hash));
    symlinkSync(project.path('package.json'), project.store.picturePath(actual.hash));
    for (const path of [picture, `changes/${id}.json`, 'pictures/../../../package.json'])
      assert.equal(await ask(path), '404 Not found.');
  });

  it('says when its port is taken', async () => {
    const { code, stderr } = await runCli(review.project.root, [
      'review',
      '--port',
      new URL(review.server.url).port,
    ]);
    assert.match(stderr, /Could not listen on port \d+: .*\nGive --port another number/);
    assert.equal(code, 2);
  });

  it('stops on Ctrl+C with a page open, which then says so and decides nothing', async () => {
    const change = await review.project.changed('total');
    const server = await review.serve();
    const page = await review.open({}, server.url);
    await page.canAccept();
    const { code, stdout } = await server.stop();
    assert.equal(code, 130);
    assert.match(stdout, /^1 picture to review\./);
    await page.says('The review server does not answer.');
    await page.button('Accept').click();
    await page.says('total: The review server does not answer.');
    assert.deepEqual(review.project.baselineOf(change), BEFORE);
  });
});
