import assert from 'node:assert/strict';
import path from 'node:path';
import { AffectedTests } from '../../extension/engine/affected.ts';
import { Folder } from '../support/project.js';

describe('the test files that a save bears on', () => {
  let folder, affected, told;
  beforeEach(() => {
    folder = new Folder({ 'a.insitu.ts': '', 'b.insitu.ts': '', 'Row.web.ts': 'web', 'Row.ios.ts': 'ios' });
    told = [];
    affected = new AffectedTests({
      root: folder.root,
      settingsFiles: [folder.path('babel.config.js')],
      onAffected: (files) =>
        told.push(files === 'all' ? files : files.map((file) => path.basename(file)).join()),
    });
  });
  afterEach(() => folder.remove());

  /** `sources` are the imported files, as Metro read them. */
  function ran(testFile, platform, sources, failures = []) {
    const modules = new Map(
      Object.entries(sources).map(([name, source]) => [folder.path(name), { module: { source } }]),
    );
    affected.note(folder.path(testFile), platform, {
      modules,
      files: new Set(modules.keys()),
      folders: new Set(),
      failures,
    });
  }
  const hear = (name, kind = 'modified') => affected.hear([{ path: folder.path(name), kind }]);
  function save(name, content, kind) {
    folder.write({ [name]: content });
    hear(name, kind);
  }

  it('are those that import it on any platform', () => {
    ran('a.insitu.ts', 'web', { 'Row.web.ts': 'web' });
    ran('a.insitu.ts', 'ios', { 'Row.ios.ts': 'ios' });
    ran('b.insitu.ts', 'ios', { 'Row.ios.ts': 'ios' });
    save('Row.web.ts', 'new');
    save('Row.ios.ts', 'new');
    assert.deepEqual(told, ['a.insitu.ts', 'a.insitu.ts,b.insitu.ts']);
  });

  it('are told once for each save, whoever notices it first', () => {
    ran('a.insitu.ts', 'web', { 'Row.web.ts': 'web' });
    folder.write({ 'Row.web.ts': 'one' });
    affected.hear(affected.unheard());
    hear('Row.web.ts');
    assert.deepEqual(told, ['a.insitu.ts']);
    save('Row.web.ts', 'two');
    save('babel.config.js', '', 'added');
    hear('babel.config.js', 'added');
    assert.deepEqual(told, ['a.insitu.ts', 'a.insitu.ts', 'all']);
  });

  it('include one whose first build was under way', () => {
    save('Row.web.ts', 'new');
    ran('a.insitu.ts', 'web', { 'Row.web.ts': 'web' });
    ran('b.insitu.ts', 'web', { 'Row.web.ts': 'new' });
    assert.deepEqual(told, ['a.insitu.ts']);
  });

  it('are none for a coverage report or a deleted test file', () => {
    ran('a.insitu.ts', 'web', {}, [{ kind: 'import' }]);
    save('coverage/sorter.js', '', 'added');
    save('b.insitu.ts', null, 'removed');
    assert.deepEqual(told, []);
    save('missing.ts', '', 'added');
    assert.deepEqual(told, ['a.insitu.ts']);
  });
});
