import assert from 'node:assert/strict';
import { chmodSync } from 'node:fs';
import { findBrowser } from '../../extension/engine/targets/web/findBrowser.ts';
import { Folder } from '../support/project.js';

// Only on Linux is the PATH the one place where a browser can be.
if (process.platform === 'linux') {
  describe('finding a browser', () => {
    const { PATH, INSITU_BROWSER } = process.env;
    let folder;
    beforeEach(() => {
      folder = new Folder();
      Object.assign(process.env, { PATH: folder.root, INSITU_BROWSER: '' });
    });
    afterEach(() => {
      Object.assign(process.env, { PATH, INSITU_BROWSER: INSITU_BROWSER ?? '' });
      folder.remove();
    });

    it('takes an installed Edge', () => {
      folder.write({ 'microsoft-edge': '' });
      chmodSync(folder.path('microsoft-edge'), 0o755);
      assert.equal(findBrowser(), folder.path('microsoft-edge'));
    });

    it('gives the command that installs one', () => {
      assert.throws(findBrowser, ({ problem }) => problem.command === 'sudo apt-get install chromium');
    });
  });
}
