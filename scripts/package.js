// Builds the extension into a .vsix at the root: node scripts/package.js [--out file] [--no-build]
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { createVSIX } from '@vscode/vsce';

const root = path.dirname(import.meta.dirname);
const { values } = parseArgs({ options: { out: { type: 'string' }, 'no-build': { type: 'boolean' } } });

if (!values['no-build'])
  execFileSync(process.execPath, [path.join(root, 'scripts/build.js')], { stdio: 'inherit' });

await createVSIX({
  cwd: root,
  packagePath: values.out && path.resolve(values.out),
  // esbuild has bundled them.
  dependencies: false,
  // With no public repository, there is nothing that the README's links could be made to point at.
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
