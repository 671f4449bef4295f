// Which files coverage is about.
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { canonicalPath, isInside, relativePath } from '../../common/paths.ts';
import { COVERAGE_FOLDER } from '../../common/project.ts';
import { isLibrary } from '../bundler/module.ts';
import type { LoadedConfig } from '../config/load.ts';
import type { IsTest } from '../discovery/rules.ts';
import { surveyProject } from '../discovery/testFiles.ts';

const SOURCE = /^(.*?)(?:\.(android|ios|native|web))?(\.(?:[jt]sx?|[cm]js))$/;
/** Declarations, and Jest's tests and mocks. */
const NEVER = /\.d\.ts$|\.(test|spec)\.[^/]+$|(^|\/)__(tests|mocks)__\//;
/** What is not the app's JavaScript, for a project that names no `include`. */
const TOOLING = ['android', 'ios', 'vendor', '**/*.config.*', '**/*.stories.*', 'jest[.-]setup.*'];

type Matcher = (file: string) => boolean;

export class Scope {
  private readonly root: string;
  private readonly setupFiles: string[];
  private readonly folders: string[];
  private readonly isIncluded: Matcher;
  private readonly isExcluded: Matcher;

  constructor(
    root: string,
    { file, setupFiles, plugins, coverage: { include, exclude = [] } }: LoadedConfig,
    isTest: IsTest,
  ) {
    const base = file === undefined ? root : path.dirname(file);
    const isTooling = matcherOf(root, include ? [] : TOOLING);
    const isExcluded = matcherOf(base, exclude);
    const outside = (include ?? [])
      .map((glob) => folderOf(base, glob))
      .filter((each) => !isInside(root, each));
    this.root = root;
    this.setupFiles = [...setupFiles, ...plugins.flatMap(({ node, app }) => [node ?? [], app ?? []].flat())];
    this.folders = [...new Set([root, ...outside])];
    this.isIncluded = include ? matcherOf(base, include) : matcherOf(root, ['**']);
    this.isExcluded = (each) => isTest(each) || isExcluded(each) || isTooling(each);
  }

  has(file: string): boolean {
    return (
      SOURCE.test(file) &&
      !isLibrary(file) &&
      !NEVER.test(relativePath(this.root, file)) &&
      !this.setupFiles.includes(file) &&
      !isInside(path.join(this.root, COVERAGE_FOLDER), file) &&
      !isInHtmlReport(file) &&
      this.isIncluded(file) &&
      !this.isExcluded(file)
    );
  }

  /** Those on the disk now, but for what git ignores and what belongs to another app. */
  list(): string[] {
    const files = this.folders.flatMap((folder) => surveyProject(folder, (file) => this.has(file)).files);
    return [...new Set(files)].sort();
  }
}

/** False for a file that Metro passes over on this platform: one named for another, or one that has a better match. */
export function isForPlatform(file: string, platform: string): boolean {
  const [, stem, suffix = '', extension] = SOURCE.exec(file) ?? [];
  const order = [platform, ...(platform === 'web' ? [] : ['native']), ''];
  const rank = order.indexOf(suffix);
  return rank !== -1 && !order.slice(0, rank).some((better) => existsSync(`${stem}.${better}${extension}`));
}

/** --output-file can put one anywhere in the project. */
function isInHtmlReport(file: string): boolean {
  const folder = path.dirname(file);
  return (
    /^(data|page)$/.test(path.basename(folder)) &&
    existsSync(path.join(folder, '../report.json')) &&
    existsSync(path.join(folder, '../page/page.js'))
  );
}

/** A glob that names a folder means all that is in it. */
function matcherOf(base: string, globs: string[]): Matcher {
  const patterns = globs
    .map((glob) => (path.isAbsolute(glob) ? relativePath(base, glob) : path.posix.normalize(glob)))
    // expo-router has folders such as `(tabs)`, which picomatch would take for a group.
    .map((glob) => glob.replace(/\/$/, '').replace(/(?<![@!+*?\\])\(([^()|]*)\)/g, '[(]$1[)]'))
    .flatMap((glob) => (glob === '.' || glob === '' ? ['**'] : [glob, `${glob}/**`]));
  const matches = picomatch(patterns);
  return (file) => matches(relativePath(base, file));
}

/** The deepest folder that holds all that the glob can match. */
function folderOf(base: string, glob: string): string {
  const fixed = canonicalPath(path.resolve(base, glob.replace(/[^/]*[*?[{(].*$/, '')));
  return statSync(fixed, { throwIfNoEntry: false })?.isFile() ? path.dirname(fixed) : fixed;
}
