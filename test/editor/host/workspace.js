// The workspace that the suite in this folder runs in: an app opened through a link, and a monorepo.
import path from 'node:path';
import {
  createApp,
  IMPORTS,
  installPackage,
  linkLibraries,
  writeApp,
  writeWorkspaceApp,
} from '../support/apps.js';
import { link, tempFolder, writeFiles } from '../support/files.js';

const passing = (title) => `${IMPORTS}\nit(${JSON.stringify(title)}, () => {});\n`;

const SHOP = {
  '.gitignore': 'build/\n',
  'insitu.config.json': '\uFEFF{ "timeout": 20000 }',
  'build/copy.insitu.ts': passing('is ignored'),
  'app/(tabs)/home.insitu.tsx': passing('says "hi" for $5'),
  'src/Cart/Row.insitu.tsx': passing('has a row'),
  'src/Cart/Row.insitu.ios.tsx': passing('has an iOS row'),
  'src/bom.insitu.ts': "\uFEFFit('starts the file', () => expect(1).toBe(2));\n",
  'src/twins.insitu.ts': `${IMPORTS}
describe('cart', () => {
  it('adds', () => {});
});
describe('cart', () => {
  it('adds', () => expect(1).toBe(2));
});
`,
  'src/rows.insitu.ts': `${IMPORTS}
it.each([[1, 'a'], [2, 'b']])('%# has %s %s', (n) => expect(n).toBe(1));
const n = 3;
it(\`shows \${n} rows\`, () => {});
`,
  'src/total.insitu.ts': `${IMPORTS}
import { check } from './check';

interface Order { total: number }

it('differs', () => {
  expect({ total: 41 } as Order).toEqual({ total: 42 });
});


it('throws in a helper', () => {
  check();
});
`,
  'src/check.ts': "export function check() {\n  throw new Error('out of stock');\n}\n",
};

export function createWorkspace() {
  const shop = createApp(SHOP, path.join(tempFolder(), 'My Apps/shop'));

  const monorepo = writeFiles(tempFolder(), { 'package.json': { private: true, workspaces: ['apps/*'] } });
  linkLibraries(monorepo);
  installPackage(writeWorkspaceApp(monorepo, 'mobile', { 'a.insitu.ts': passing('is mobile') }));
  writeWorkspaceApp(monorepo, 'untested', {});
  writeApp(path.join(monorepo, 'vendor/app'), { 'a.insitu.ts': passing('is ignored') });
  writeFiles(monorepo, { '.gitignore': 'vendor/\n' });

  const home = tempFolder();
  const folders = [
    { name: 'shop', path: link(shop, path.join(home, 'link to shop')) },
    { name: 'monorepo', path: monorepo },
  ];
  writeFiles(home, { 'suite.code-workspace': { folders, settings: { 'insitu.warmUp': false } } });
  return path.join(home, 'suite.code-workspace');
}
