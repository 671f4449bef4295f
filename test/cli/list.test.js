import assert from 'node:assert/strict';
import { runCli } from '../support/cli.js';
import { Folder } from '../support/project.js';

describe('insitu list', () => {
  let folder;
  before(() => {
    folder = new Folder({
      'package.json': '{}',
      'apps/shop/insitu.config.js': "throw new Error('must not run');",
      'apps/shop/cart.insitu.ts':
        "throw new Error('must not run');\ndescribe('cart', () => {\n  it.skip('adds', () => {});\n});",
      'apps/half/insitu.config.json': '{}',
      'apps/half/typed.insitu.ts': 'it(',
    });
  });
  after(() => folder.remove());

  it('prints each test with its line, and runs no code of the project', async () => {
    const { code, stdout } = await runCli(folder.path('apps/shop'), ['list']);
    assert.deepEqual([code, stdout], [0, 'cart.insitu.ts:3  cart › adds (skip)\n1 test in 1 file\n']);
  });

  it('prints JSON', async () => {
    const { stdout } = await runCli(folder.root, ['list', '--json', 'apps/shop']);
    assert.deepEqual(JSON.parse(stdout), [
      {
        file: folder.path('apps/shop/cart.insitu.ts'),
        title: 'adds',
        ancestorTitles: ['cart'],
        fullName: 'cart adds',
        location: { line: 3, column: 3 },
        dynamic: false,
        modifier: 'skip',
      },
    ]);
  });

  it('fails for a file that does not parse', async () => {
    const { code, stderr } = await runCli(folder.path('apps/half'), ['list']);
    assert.match(stderr, /typed.insitu.ts:1:4 cannot be read/);
    assert.equal(code, 1);
  });

  it("points from a monorepo's root to its apps", async () => {
    const { code, stderr } = await runCli(folder.root, ['list']);
    assert.match(stderr, /Name one: apps\/half, apps\/shop/);
    assert.equal(code, 1);
  });

  it('has help', async () => {
    const { code, stdout } = await runCli(folder.root, ['run', '--help']);
    assert.match(stdout, /--watch[\s\S]*Exit codes/);
    assert.equal(code, 0);
  });
});
