import path from 'node:path';
import { isInside } from '../common/paths.ts';
import { isTestFile } from '../common/project.ts';
import type { FileChange } from './bundler/metro.ts';
import type { Graph } from './bundler/moduleTable.ts';

/** `src/Cart` for `src/Cart.web.tsx` and for `src/Cart/index.ts`: files that one import could mean. */
function importPathOf(file: string): string {
  const [stem = ''] = path.basename(file).split('.');
  return stem === 'index' ? path.dirname(file) : path.join(path.dirname(file), stem);
}

/** Which test files a change on the disk bears on, going by what each imported when it last ran. */
export class AffectedTests {
  private readonly imports = new Map<
    string,
    { files: Set<string>; folders: Set<string>; isUnresolved: boolean }
  >();

  note(testFile: string, { files, folders, failures }: Graph): void {
    this.imports.set(testFile, {
      files,
      folders,
      isUnresolved: failures.some(({ kind }) => kind === 'import'),
    });
  }

  by(changes: FileChange[]): string[] {
    const affected = new Set<string>();
    for (const change of changes) {
      if (isTestFile(change.path) && change.kind === 'removed') this.imports.delete(change.path);
      else if (isTestFile(change.path)) affected.add(change.path);
      for (const testFile of this.imports.keys()) if (this.bearsOn(change, testFile)) affected.add(testFile);
    }
    return [...affected];
  }

  private bearsOn({ path: changed, kind }: FileChange, testFile: string): boolean {
    const imports = this.imports.get(testFile);
    if (!imports) return false;
    if (imports.files.has(changed)) return true;
    if (kind === 'modified' || isTestFile(changed)) return false;
    if ([...imports.folders].some((folder) => isInside(folder, changed))) return true;
    if (kind === 'removed') return false;
    const importPath = importPathOf(changed);
    return (
      imports.isUnresolved ||
      [...imports.files].some((file) => !isTestFile(file) && importPathOf(file) === importPath)
    );
  }
}
