import assert from 'node:assert/strict';
import { existsSync, globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { CHECKOUT } from '../support/project.js';

const PAGES = globSync(['README.md', 'docs/*.md', 'media/walkthrough/*.md', 'test/phone/README.md'], {
  cwd: CHECKOUT,
});
const read = (page) => readFileSync(path.join(CHECKOUT, page), 'utf8');

/** Samples use the reader's own files and libraries, of which we know nothing. */
const isReadersOwn = ({ code, messageText }) =>
  code === 2307 && !/'react-native-insitu|'react(-native)?'/.test(messageText);

describe('the docs', () => {
  it('have samples that pass the type checker, against the published types', () => {
    const samples = new Map();
    for (const page of PAGES.filter((each) => !each.startsWith('test'))) {
      const text = read(page);
      for (const { 2: code, index } of text.matchAll(/^( *)```[jt]sx?\n([^]*?)^\1```/gm)) {
        const name = path.join(CHECKOUT, `${page}.${samples.size}.tsx`).replaceAll('\\', '/');
        // So that an error has the page's own line.
        samples.set(name, `${'\n'.repeat(text.slice(0, index).split('\n').length)}${code}export {};`);
      }
    }
    const { options } = ts.convertCompilerOptionsFromJson(
      JSON.parse(read('test/release/tsconfig.json')).compilerOptions,
      CHECKOUT,
    );
    const host = ts.createCompilerHost(options);
    const { readFile } = host;
    host.readFile = (file) => samples.get(file) ?? readFile(file);
    const program = ts.createProgram(
      [...samples.keys(), path.join(import.meta.dirname, 'samples.d.ts')],
      options,
      host,
    );
    const errors = ts.getPreEmitDiagnostics(program).filter((each) => !isReadersOwn(each));
    assert.equal(ts.formatDiagnostics(errors, host), '');
    assert.ok(samples.size > 30);
  });

  it('link only to files and headings that exist', () => {
    const anchorsOf = (page) =>
      Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    const broken = PAGES.flatMap((page) =>
      [
        ...read(page)
          .replace(/```[^]*?```/g, '')
          .matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g),
      ].flatMap(([link, file, anchor]) => {
        const target = file ? path.join(page, '..', file) : page;
        return existsSync(path.join(CHECKOUT, target)) && (!anchor || anchorsOf(target).includes(anchor))
          ? []
          : `${page} ${link}`;
      }),
    );
    assert.deepEqual(broken, []);
  });
});
