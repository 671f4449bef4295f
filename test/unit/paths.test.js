import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { parseSelector } from '../../extension/cli/project.ts';
import { canonicalPath, normalizeDrive } from '../../extension/common/paths.ts';
import { Folder } from '../support/project.js';

describe('paths', () => {
  it('have one spelling of the drive letter, and keep their case beyond it', () => {
    assert.equal(normalizeDrive('d:\\shop\\Cart\\a.insitu.ts'), 'D:\\shop\\Cart\\a.insitu.ts');
    assert.equal(normalizeDrive('/src/Cart/Row.insitu.tsx'), '/src/Cart/Row.insitu.tsx');
  });

  it("take the disk's own case, where the disk ignores it", () => {
    const folder = new Folder({ 'Cart.ts': '' });
    const expected = existsSync(folder.path('cart.ts')) ? 'Cart.ts' : 'cart.ts';
    assert.equal(canonicalPath(folder.path('cart.ts')), folder.path(expected));
    folder.remove();
  });

  it('may end in a line, or a line and a column', () => {
    assert.deepEqual(parseSelector('C:\\a.insitu.tsx:12'), {
      path: canonicalPath('C:\\a.insitu.tsx'),
      line: 12,
    });
    assert.deepEqual(parseSelector('a.insitu.tsx:12:3'), { path: canonicalPath('a.insitu.tsx'), line: 12 });
  });
});
