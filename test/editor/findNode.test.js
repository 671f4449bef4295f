import assert from 'node:assert/strict';
import path from 'node:path';
import { findNode } from '../../extension/editor/launch/findNode.ts';
import { tempFolder, writeFiles } from './support/files.js';

const fakeNode = (version) => `#!/bin/sh\necho "v${version} $0"\n`;

/** Looks for Node in a home folder that holds `files`, and says which one was taken. */
async function found(files, { setting = '', folders = [], shell } = {}) {
  const home = writeFiles(tempFolder(), files);
  const env = {
    HOME: home,
    PATH: folders.map((folder) => path.join(home, folder)).join(path.delimiter),
    SHELL: shell && path.join(home, shell),
  };
  const node = await findNode(setting, { env, home, cwd: home, systemFolders: [path.join(home, 'usr/bin')] });
  return path.relative(home, node.path);
}

describe('editor: finding Node', function () {
  this.timeout(30_000);

  it('takes the first on PATH that is new enough', async () => {
    const files = {
      'a/node': fakeNode('22.9.0'),
      'b/node': fakeNode('22.13.0'),
      'c/node': fakeNode('24.0.0'),
    };
    assert.equal(await found(files, { folders: ['a', 'b', 'c'] }), 'b/node');
  });

  it('asks the login shell, whatever else its profile prints', async () => {
    const files = {
      shell: '#!/bin/sh\necho "Welcome back"\nnode() { echo "insitu-node=$HOME/hidden/node"; }\neval "$4"\n',
      'hidden/node': fakeNode('24.0.0'),
    };
    assert.equal(await found(files, { shell: 'shell' }), 'hidden/node');
  });

  it("takes nvm's newest", async () => {
    const files = {
      '.nvm/versions/node/v22.9.0/bin/node': fakeNode('22.9.0'),
      '.nvm/versions/node/v22.14.0/bin/node': fakeNode('22.14.0'),
      '.nvm/versions/node/v22.100.0/bin/node': fakeNode('22.100.0'),
    };
    assert.equal(await found(files), '.nvm/versions/node/v22.100.0/bin/node');
  });

  for (const file of [
    '.volta/bin/node',
    '.local/share/fnm/node-versions/v24.0.0/installation/bin/node',
    '.local/share/mise/installs/node/24.0.0/bin/node',
    '.asdf/installs/nodejs/24.0.0/bin/node',
  ]) {
    it(`finds ~/${file}`, async () => assert.equal(await found({ [file]: fakeNode('24.0.0') }), file));
  }

  it("takes the system's last", async () => {
    const system = { 'usr/bin/node': fakeNode('24.0.0') };
    assert.equal(await found(system), 'usr/bin/node');
    assert.equal(await found({ ...system, '.volta/bin/node': fakeNode('22.13.0') }), '.volta/bin/node');
  });

  for (const [what, files, message] of [
    ['no Node anywhere', {}, /^Insitu could not find Node\.$/],
    ['only an old one', { 'usr/bin/node': fakeNode('20.19.0') }, /Node 20\.19\.0 at .* is too old/],
  ]) {
    it(`names the setting when there is ${what}`, async () => {
      const shell = '#!/bin/sh\necho "node: command not found" >&2\nexit 127\n';
      await assert.rejects(found({ ...files, shell }, { folders: ['a'], shell: 'shell' }), ({ problem }) => {
        assert.match(problem.message, message);
        assert.match(problem.fix, /Install Node 22\.13.*insitu\.nodePath/);
        return true;
      });
    });
  }

  it('prefers the setting, which may start with ~ and hold spaces', async () => {
    const files = { 'a/node': fakeNode('24.0.0'), 'My Tools/node': fakeNode('22.13.0') };
    assert.equal(await found(files, { folders: ['a'], setting: '~/My Tools/node' }), 'My Tools/node');
  });

  for (const [setting, message] of [
    ['old/node', /Node 20\.19\.0 at .* is too old/],
    ['missing/node', /no working Node at missing\/node/],
    ['old', /no working Node at old/],
    ['./old', /no working Node at \.\/old/],
  ]) {
    it(`names the setting when it is ${setting}, and takes no other Node`, async () => {
      const files = { 'old/node': fakeNode('20.19.0'), 'a/node': fakeNode('24.0.0') };
      await assert.rejects(found(files, { folders: ['a'], setting }), ({ problem }) => {
        assert.match(problem.message, message);
        assert.match(problem.fix, /22\.13.*insitu\.nodePath/);
        return true;
      });
    });
  }
});
