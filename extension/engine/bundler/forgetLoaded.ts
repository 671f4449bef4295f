import { createRequire } from 'node:module';
import path from 'node:path';
import { isModuleNamespaceObject } from 'node:util/types';
import { InsituError } from '../../common/errors.ts';
import { readIfThere } from '../../common/files.ts';

const textsLoaded = new Map<string, string | undefined>();

/** Makes the next `require` of a config read it again. Node cannot do that for an ES module, so a changed one throws. */
export function forgetLoaded(file: string): void {
  const { cache } = createRequire(file);
  const text = /\.[cm]?[jt]s$/.test(file) ? readIfThere(file)?.toString() : undefined;
  if (!isModuleNamespaceObject(cache[file]?.exports)) {
    textsLoaded.set(file, text);
    Reflect.deleteProperty(cache, file);
  } else if (text !== undefined && text !== textsLoaded.get(file)) {
    throw new InsituError(`${path.basename(file)} has changed, and Node loads an ES module only once.`, {
      fix: 'Start Insitu again. In VS Code, reload the window.',
    });
  }
}
