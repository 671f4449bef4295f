import { PACKAGE_NAME } from '../../common/project.ts';
import { readText } from '../../common/text.ts';
import { defineConfig } from './public.ts';

/** Evaluates a file of the project's, in TypeScript or either kind of module, as it is on the disk now. */
export async function importFile(file: string): Promise<{ default?: unknown } | undefined> {
  const { createJiti } = await import('jiti/static');
  const jiti = createJiti(file, {
    moduleCache: false,
    fsCache: false,
    // The package need not be installed: the editor's extension brings its own copy.
    virtualModules: { [`${PACKAGE_NAME}/config`]: { defineConfig } },
  });
  // Node would keep an ES module for good, so every kind is compiled here.
  const loading = jiti.evalModule(readText(file), { filename: file, async: true, forceTranspile: true });
  return (await loading) as { default?: unknown } | undefined;
}
