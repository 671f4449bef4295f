import { existsSync } from 'node:fs';
import { isInside, relativePath } from '../../common/paths.ts';
import { isTestFile, runsOn } from '../../common/project.ts';
import type { RunRequest, Selector, TestCase, TestFile, TestNode } from '../model.ts';
import { nodesAround, type Candidate } from './identify.ts';
import { filesOfShard, type Shard } from './shard.ts';
import { passesTags } from './tags.ts';

export function fullTitle({ ancestorTitles, title }: Pick<TestCase, 'ancestorTitles' | 'title'>): string {
  return [...ancestorTitles, title].join(' ');
}

function isWhole({ id, line }: Selector): boolean {
  return id === undefined && line === undefined;
}

/** Applies a request to files and tests, and keeps track of the parts of it that have matched nothing. */
export class Selection {
  private readonly root: string;
  private readonly include: Selector[];
  private readonly exclude: Selector[];
  private readonly text: string | undefined;
  private readonly tags: string[];
  private readonly shard: Shard | undefined;
  private readonly matched = new Set<Selector>();
  private readonly forOtherPlatforms = new Set<Selector>();
  private readonly loaded = new Set<string>();
  private hasChosen = false;

  constructor(root: string, { include, exclude = [], text, tags = [], shard }: RunRequest) {
    this.root = root;
    this.include = include.length > 0 ? include : [{ path: root }];
    this.exclude = exclude;
    this.text = text;
    this.tags = tags;
    this.shard = shard;
  }

  chooseFiles(files: string[], platform: string): string[] {
    const chosen = files.filter((file) => {
      const selectors = this.selectorsFor(file);
      if (selectors.length === 0 || this.exclude.some((each) => isWhole(each) && isInside(each.path, file)))
        return false;
      if (runsOn(file, platform)) return true;
      for (const selector of selectors) this.forOtherPlatforms.add(selector);
      return false;
    });
    if (!this.shard) return chosen;
    const own = new Set(filesOfShard(this.root, chosen, this.shard));
    // What was asked for may be in another shard's file.
    for (const file of chosen) if (!own.has(file)) this.excuse(file);
    return [...own];
  }

  chooseTests<T extends Candidate>(file: TestFile, candidates: T[]): T[] {
    this.loaded.add(file.path);
    const include = this.selectorsFor(file.path).map((selector) => ({
      selector,
      selects: predicateOf(selector, file, holdsOrOwns),
    }));
    const exclude = this.exclude
      .filter(({ path }) => path === file.path)
      .map((each) => predicateOf(each, file, holds));

    return candidates.filter((candidate) => {
      const selecting = include.filter(({ selects }) => selects(candidate));
      for (const { selector } of selecting) this.matched.add(selector);
      const isChosen =
        selecting.length > 0 &&
        !exclude.some((selects) => selects(candidate)) &&
        passesTags(candidate.test.tags ?? [], this.tags) &&
        (this.text === undefined ||
          titlesOf(candidate.test, file).some((title) => title.includes(this.text ?? '')));
      this.hasChosen ||= isChosen;
      return isChosen;
    });
  }

  holdsAllOf(folder: string): boolean {
    const isFiltered = this.text !== undefined || this.tags.length > 0 || this.exclude.length > 0;
    return !isFiltered && this.selectorsFor(folder).length > 0;
  }

  /** A file that fails as a whole may hold what was asked for, and its failure says all there is to say. */
  excuse(file: string): void {
    for (const selector of this.selectorsFor(file)) this.matched.add(selector);
    this.hasChosen = true;
  }

  unmatched(platform: string): string[] {
    const sentences = this.include
      .filter((each) => !this.matched.has(each))
      .map((each) => this.explain(each, platform));
    if (sentences.length > 0 || this.hasChosen) return sentences;
    if (this.tags.length > 0) {
      const titled = this.text ? ` with '${this.text}' in its title` : '';
      return [`No test${titled} fits the tags ${this.tags.join(', ')}.`];
    }
    return [this.text ? `No test has '${this.text}' in its title.` : 'Every selected test is excluded.'];
  }

  private selectorsFor(file: string): Selector[] {
    return this.include.filter(({ path }) => isInside(path, file));
  }

  private explain(selector: Selector, platform: string): string {
    const { path, id, line } = selector;
    const name = path === this.root ? path : relativePath(this.root, path);
    if (!existsSync(path)) return `There is no file or folder ${name}.`;
    if (this.forOtherPlatforms.has(selector))
      return `The tests in ${name} are named for another platform than ${platform}.`;
    if (line !== undefined) return `No test runs at ${name}:${line}.`;
    if (id !== undefined)
      return `${name} did not register the selected test on ${platform}. Was it renamed, or is it in a condition?`;
    if (this.loaded.has(path)) return `${name} has no tests.`;
    if (isTestFile(path))
      return `${name} is not a test file of ${this.root}: it is ignored by git, excluded, or in another app.`;
    return `No tests were found in ${name}. Test files are named like Cart.insitu.tsx.`;
  }
}

const holds = ({ ids }: Candidate, id: string): boolean => ids.has(id);

/** A subtest cannot run without its test. */
function holdsOrOwns(candidate: Candidate, id: string): boolean {
  return holds(candidate, id) || id.startsWith(`${candidate.test.id}/subtest`);
}

/** Its full title, and those of the subtests that the source shows. */
function titlesOf(test: TestCase, file: TestFile): string[] {
  const withChildren = (title: string, node: TestNode | undefined): string[] => [
    title,
    ...(node?.children ?? []).flatMap((child) => withChildren(`${title} ${child.title}`, child)),
  ];
  const around = nodesAround(file.tests, ({ id }) => id === test.id || test.suiteIds.includes(id));
  return withChildren(
    fullTitle(test),
    around.find(({ id }) => id === test.id),
  );
}

function predicateOf(
  selector: Selector,
  file: TestFile,
  has: typeof holds,
): (candidate: Candidate) => boolean {
  const { line } = selector;
  if (line === undefined) return (candidate) => selector.id === undefined || has(candidate, selector.id);
  // Where calls share a line, the line means them all.
  const around = nodesAround(file.tests, ({ start, end }) => start.line <= line && line <= end.line);
  const node = around.find(({ start }) => start.line === line) ?? around.at(-1);
  const startsHere = ({ test }: Candidate): boolean => test.position?.line === line;
  return (candidate) => startsHere(candidate) || (node !== undefined && has(candidate, node.id));
}
