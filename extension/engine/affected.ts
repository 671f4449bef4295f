import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Affected, FileChange } from '../common/affected.ts';
import { readIfThere } from '../common/files.ts';
import { isInside } from '../common/paths.ts';
import { COVERAGE_FOLDER, isTestFile } from '../common/project.ts';
import { withoutBom } from '../common/text.ts';
import { isLibrary } from './bundler/module.ts';
import type { Graph } from './bundler/moduleTable.ts';
import { Stamps } from './bundler/stamps.ts';
import { belongsToProject } from './discovery/testFiles.ts';
import { SaveWatcher } from './saveWatcher.ts';

interface AffectedOptions {
  root: string;
  /** A change to one of these bears on every test. */
  settingsFiles: string[];
  onAffected: (testFiles: Affected) => void;
}

interface Imports {
  files: Set<string>;
  folders: Set<string>;
  isUnresolved: boolean;
}

/** `src/Cart` for `src/Cart.web.tsx` and for `src/Cart/index.ts`: files that one import could mean. */
function importPathOf(file: string): string {
  const [stem = ''] = path.basename(file).split('.');
  return stem === 'index' ? path.dirname(file) : path.join(path.dirname(file), stem);
}

/** Tells which test files a change on the disk bears on, going by what each imported when it last ran. */
export class AffectedTests {
  /** Plugins can make tests of other files, and their Node halves are settings too. */
  plugins = { isTest: isTestFile, files: [] as string[] };
  private readonly options: AffectedOptions;
  /** By test file, then by platform. */
  private readonly imports = new Map<string, Map<string, Imports>>();
  /** Each file as it was last accounted for, so that a save counts once, however many watchers tell of it. */
  private readonly stamps = new Stamps();
  private readonly heardInRun = new Set<string>();
  private readonly watcher = new SaveWatcher(() => this.hear(this.unheard()));

  constructor(options: AffectedOptions) {
    this.options = options;
    for (const file of options.settingsFiles) this.stamps.note(file);
  }

  /** Call it before a run reads any of them. */
  willRun(testFiles: string[]): void {
    this.heardInRun.clear();
    for (const file of testFiles) this.stamps.note(file);
  }

  note(testFile: string, platform: string, { modules, files, folders, failures }: Graph): void {
    const isUnresolved = failures.some(({ kind }) => kind === 'import');
    const byPlatform = this.imports.get(testFile) ?? new Map<string, Imports>();
    this.imports.set(testFile, byPlatform.set(platform, { files, folders, isUnresolved }));

    // A save may have come after Metro read the file, and before we knew who imports it.
    let isStale = false;
    for (const [file, { module }] of modules) {
      if (!isLibrary(file)) this.watcher.add(file);
      if (module.source === undefined || (this.stamps.has(file) && !this.heardInRun.has(file))) continue;
      this.stamps.note(file);
      isStale ||= withoutBom(readIfThere(file)?.toString() ?? '') !== module.source;
    }
    if (isStale) this.options.onAffected([testFile]);
  }

  stopWatching(): void {
    this.watcher.close();
  }

  /** The changes that no watcher has told of yet, among the source files that have run. */
  unheard(): FileChange[] {
    return this.stamps
      .takeChanged()
      .map((path) => ({ path, kind: existsSync(path) ? 'modified' : 'removed' }));
  }

  hear(changes: FileChange[]): void {
    const { root, settingsFiles, onAffected } = this.options;
    const { isTest, files } = this.plugins;
    const affected = new Set<string>();
    let isAll = false;
    for (const change of changes) {
      if (isInside(path.join(root, COVERAGE_FOLDER), change.path)) continue;
      this.heardInRun.add(change.path);
      const isSetting = settingsFiles.includes(change.path) || files.includes(change.path);
      const testFiles = this.testFilesFor(change);
      if ((!isSetting && testFiles.length === 0) || !this.stamps.renew(change.path)) continue;
      isAll ||= isSetting;
      for (const file of testFiles) affected.add(file);
    }
    for (const file of affected) if (!existsSync(file)) this.imports.delete(file);
    const testFiles = [...affected].filter(
      (file) => existsSync(file) && belongsToProject(root, file, isTest),
    );
    if (isAll || testFiles.length > 0) onAffected(isAll ? 'all' : testFiles);
  }

  private testFilesFor(change: FileChange): string[] {
    const importers = [...this.imports].flatMap(([testFile, byPlatform]) =>
      [...byPlatform.values()].some((imports) => bearsOn(change, imports)) ? testFile : [],
    );
    return this.plugins.isTest(change.path) ? [change.path, ...importers] : importers;
  }
}

function bearsOn({ path: changed, kind }: FileChange, imports: Imports): boolean {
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
