// The testIDs that a project's source gives its views.
import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { isTestFile } from '../../common/project.ts';
import { withoutBom } from '../../common/text.ts';
import { parseSource, withoutTypes, type SyntaxNode } from '../discovery/parse.ts';
import { at, listAt, nameOf, placesIn } from '../discovery/syntax.ts';
import { surveyProject } from '../discovery/testFiles.ts';

/** `testID`, and props that pass one on, such as `tabBarButtonTestID`. */
const PROP = /^testID$|TestID$/;
/** Larger files are generated. */
const MAX_BYTES = 500_000;

export interface TestId {
  /** Text, and the names of what a template fills in. */
  parts: (string | { hole: string })[];
  file: string;
  line: number;
}

export class TestIds {
  private readonly root: string;
  private known = new Map<string, { stamp: string; ids: TestId[] }>();

  constructor(root: string) {
    this.root = root;
  }

  /** Nearest first: the test's own, those of the files that it imports, and then the rest. */
  async visibleFrom(testFile: string, text: string): Promise<TestId[]> {
    const isWanted = (name: string): boolean => /\.[jt]sx?$/.test(name) && !isTestFile(name);
    const now: typeof this.known = new Map();
    for (const file of surveyProject(this.root, isWanted).files) {
      // A file may go while we read.
      const entry = await this.read(file).catch(() => undefined);
      if (entry) now.set(file, entry);
    }
    this.known = now;

    const imported = Array.from(text.matchAll(/from\s+['"](\.[^'"]*)/g), ([, specifier = '']) =>
      path.resolve(path.dirname(testFile), specifier),
    );
    const isImported = ({ file }: TestId): number =>
      Number(
        imported.some((base) => file.startsWith(`${base}.`) || file.startsWith(path.join(base, 'index.'))),
      );
    const others = [...now.values()].flatMap(({ ids }) => ids);
    return [...findTestIds(testFile, text), ...others.sort((a, b) => isImported(b) - isImported(a))];
  }

  private async read(file: string): Promise<{ stamp: string; ids: TestId[] }> {
    const { mtimeMs, size } = await stat(file);
    const stamp = `${mtimeMs} ${size}`;
    const before = this.known.get(file);
    if (before?.stamp === stamp) return before;
    return {
      stamp,
      ids: size > MAX_BYTES ? [] : findTestIds(file, withoutBom(await readFile(file, 'utf8'))),
    };
  }
}

function findTestIds(file: string, text: string): TestId[] {
  if (!/[tT]estID/.test(text)) return [];
  const parsed = parseSource(file, text);
  if (!('program' in parsed)) return plainIdsIn(file, text);
  return placesIn(parsed.program).flatMap(({ node }) => {
    const isAttribute = node.type === 'JSXAttribute';
    const name = nameOf(at(node, isAttribute ? 'name' : node.type === 'AssignmentPattern' ? 'left' : 'key'));
    if (!PROP.test(name ?? '')) return [];
    const value = at(node, 'value') ?? at(node, 'right');
    return valuesOf(value).map((parts) => ({ parts, file, line: node.loc.start.line }));
  });
}

/** A file that is being typed in seldom parses. */
function plainIdsIn(file: string, text: string): TestId[] {
  return text.split('\n').flatMap((content, index) =>
    Array.from(content.matchAll(/\btestID="([^"]+)"/g), ([, id = '']) => ({
      parts: [id],
      file,
      line: index + 1,
    })),
  );
}

function valuesOf(given: SyntaxNode | undefined): TestId['parts'][] {
  const node = given && withoutTypes(given);
  if (typeof node?.value === 'string') return node.value === '' ? [] : [[node.value]];
  switch (node?.type) {
    case 'JSXExpressionContainer':
      return valuesOf(at(node, 'expression'));
    case 'ConditionalExpression':
      return [...valuesOf(at(node, 'consequent')), ...valuesOf(at(node, 'alternate'))];
    case 'LogicalExpression':
      return [...valuesOf(at(node, 'left')), ...valuesOf(at(node, 'right'))];
    case 'TemplateLiteral': {
      const holes = listAt(node, 'expressions').map((each) => ({
        hole: nameOf(at(each, 'property') ?? each) ?? 'value',
      }));
      const texts = listAt(node, 'quasis').map(({ value }) => (value as { cooked: string }).cooked);
      return texts.join('') === ''
        ? []
        : [texts.flatMap((each, index) => [each, ...holes.slice(index, index + 1)])];
    }
    default:
      return [];
  }
}
