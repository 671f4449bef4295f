import { LIMITS } from '../../../runtime-rn/protocol.ts';
import type { ScreenshotCall, TestNode } from '../model.ts';
import { joinTags, tagsOf } from '../selection/tags.ts';
import { IdMaker } from './ids.ts';
import { dottedName, findTestNames, type Kind } from './names.ts';
import { TOO_DEEP, withoutTypes, type SyntaxNode } from './parse.ts';
import { DEFAULT_RULES } from './rules.ts';
import { findRunnerNames } from './runnerNames.ts';
import { findScenarios, type ScenarioSource } from './scenarios.ts';
import { spanOf } from './syntax.ts';

/** Code in these may run any number of times. */
const REPEATING =
  /^(For(In|Of)?Statement|(Do)?WhileStatement|(Arrow)?Function(Expression|Declaration)|(Object|Class)Method)$/;
const MODIFIERS = ['skip', 'only', 'todo'] as const;
const ALIASES = new Map<string, TestNode['modifier']>([
  ['xdescribe', 'skip'],
  ['xit', 'skip'],
  ['xtest', 'skip'],
  ['fdescribe', 'only'],
  ['fit', 'only'],
]);
const MAX_COMPUTED_TITLE = 80;

interface Declaration {
  name: string;
  kind: Kind;
  modifier: TestNode['modifier'];
  each: boolean;
}

interface Scope {
  parentId: string | undefined;
  siblings: TestNode[];
  tags?: string[];
  dynamic: boolean;
  /** How many suites hold it. */
  depth?: number;
  /** In a test of another runner: the call that adds a subtest, such as `t.test`, and to what. */
  subtests?: { call: string; method: string; parent: TestNode };
}

export function findTests(
  program: SyntaxNode,
  text: string,
  runners = DEFAULT_RULES.runners,
): { tests: TestNode[]; screenshots: ScreenshotCall[] } {
  const names = findTestNames(program);
  const runnerNames = findRunnerNames(program, runners);
  for (const name of runnerNames.keys()) names.set(name, 'test');
  const ids = new IdMaker();
  const scenarios = new Map(findScenarios(program).map((source) => [source.node, source]));
  const screenshots: ScreenshotCall[] = [];
  let lines: string[] | undefined;

  function visit(node: SyntaxNode, scope: Scope): void {
    if (node.type === 'ImportDeclaration') return;
    const scenario = scenarios.get(node);
    if (scenario) return visitScenario(scenario);
    if (isScreenshotCall(node))
      screenshots.push({ name: screenshotName(node), nodeId: scope.parentId, ...spanOf(node) });
    if (visitSubtest(node, scope)) return;
    const declaration =
      node.type === 'CallExpression' ? readDeclaration(node.callee as SyntaxNode, names) : undefined;
    const [first, second, third] = declaration ? (node.arguments as SyntaxNode[]) : [];
    if (!declaration || !first) {
      visitChildren(node, REPEATING.test(node.type) ? { ...scope, dynamic: true } : scope);
      return;
    }

    const { kind, modifier, each } = declaration;
    const runner = runnerNames.get(declaration.name);
    const titleNode = (!runner && propertyOf(first, 'title')) || first;
    const literal = runner ? runnerTitle(node) : literalText(titleNode);
    const title = literal ?? sourceOf(titleNode);
    const dynamic = scope.dynamic || each || literal === undefined;
    const id = ids.next(scope.parentId, dynamic ? `${kind}*` : kind, [title]);
    const children: TestNode[] = [];
    const { tags } = joinTags(scope.tags, tagsOf(title, literalTags(second)));
    const body = third && (second?.type === 'ObjectExpression' || third.body) ? third : second;
    // With no spreads, which are slow, since this runs for every test of a project.
    const { start, end } = spanOf(node);
    const found: TestNode = { id, kind, title, dynamic, modifier, start, end, children };
    if (tags) found.tags = tags;
    scope.siblings.push(found);
    const depth = (scope.depth ?? 0) + Number(kind === 'suite');
    if (depth > LIMITS.suiteDepth) throw new RangeError(TOO_DEEP);
    // Only subtests can be declared inside a test.
    const inside = { parentId: id, siblings: kind === 'suite' ? children : [], dynamic, depth, tags };
    if (runner) visitRunnerBody(node, found, runner.subtest, inside);
    else if (titleNode !== first) visitChildren(first, inside);
    else if (body && (kind === 'suite' || mayTakePictures(body))) visitChildren(body, inside);
  }

  /** Most of a file is the bodies of its tests, and looking at their text is far quicker than walking them. */
  function mayTakePictures({ start, end }: SyntaxNode): boolean {
    return text.slice(start as number | undefined, end as number | undefined).includes('toMatchScreenshot');
  }

  function visitRunnerBody(
    call: SyntaxNode,
    parent: TestNode,
    method: string | undefined,
    scope: Scope,
  ): void {
    const body = (call.arguments as SyntaxNode[]).find((each) => each.params);
    const [parameter] = (body?.params ?? []) as SyntaxNode[];
    const subtests =
      method === undefined ? undefined : { call: `${String(parameter?.name)}.${method}`, method, parent };
    if (body) visitChildren(body, { ...scope, subtests });
  }

  /** One that is computed or in a loop joins the tree when it runs. */
  function visitSubtest(node: SyntaxNode, scope: Scope): boolean {
    const { subtests } = scope;
    if (!subtests || scope.dynamic || node.type !== 'CallExpression') return false;
    const isSubtest = dottedName(node.callee as SyntaxNode)?.join('.') === subtests.call;
    const title = isSubtest ? runnerTitle(node) : undefined;
    if (title === undefined) return false;
    const id = ids.next(subtests.parent.id, 'subtest', [title]);
    const found: TestNode = {
      id,
      kind: 'test',
      title,
      dynamic: false,
      ...joinTags(scope.tags),
      ...spanOf(node),
      children: [],
    };
    subtests.parent.children.push(found);
    visitRunnerBody(node, found, subtests.method, scope);
    return true;
  }

  function visitScenario({ node, key, isComputed }: ScenarioSource): void {
    const literal = key && (literalText(key) ?? (isComputed ? undefined : String(key.name ?? key.value)));
    const title = literal ?? sourceOf(key ?? node).slice(0, MAX_COMPUTED_TITLE);
    const dynamic = literal === undefined;
    const id = ids.next(undefined, dynamic ? 'scenario*' : 'scenario', [title]);
    tests.push({
      id,
      kind: 'test',
      title,
      dynamic,
      ...joinTags(tagsOf(title)),
      ...spanOf(node),
      children: [],
      isScenario: true,
    });
    visitChildren(node, { parentId: id, siblings: [], dynamic });
  }

  function visitChildren(node: SyntaxNode, scope: Scope): void {
    for (const key in node) {
      const value = node[key];
      if (typeof value !== 'object' || key === 'loc' || key === 'parent') continue;
      for (const child of Array.isArray(value) ? (value as unknown[]) : [value]) {
        if (typeof (child as Partial<SyntaxNode> | null)?.type === 'string')
          visit(child as SyntaxNode, scope);
      }
    }
  }

  function sourceOf({ loc: { start, end } }: SyntaxNode): string {
    lines ??= text.split(/\r\n|[\n\r\u2028\u2029]/);
    const covered = lines.slice(start.line - 1, end.line);
    covered.push(covered.pop()?.slice(0, end.column) ?? '');
    return covered
      .join(' ')
      .slice(start.column)
      .replace(/\s+/g, ' ')
      .replace(/^`(.*)`$/, '$1');
  }

  const tests: TestNode[] = [];
  visitChildren(program, { parentId: undefined, siblings: tests, dynamic: false });
  return { tests, screenshots };
}

function isScreenshotCall({ type, callee }: SyntaxNode): boolean {
  const method = type === 'CallExpression' ? (callee as SyntaxNode).property : undefined;
  return (method as SyntaxNode | undefined)?.name === 'toMatchScreenshot';
}

function screenshotName(call: SyntaxNode): ScreenshotCall['name'] {
  const [first] = call.arguments as SyntaxNode[];
  if (!first || first.type === 'ObjectExpression' || first.name === 'undefined') return undefined;
  return literalText(first)?.replace(/\.png$/, '') ?? null;
}

function readDeclaration(callee: SyntaxNode, names: Map<string, Kind>): Declaration | undefined {
  if (callee.type === 'Identifier') {
    const name = callee.name as string;
    const kind = names.get(name);
    return kind && { name, kind, modifier: ALIASES.get(name), each: false };
  }
  // `it.each(rows)(...)` and it.each`table`(...) call what another call returns.
  const inner =
    callee.type === 'CallExpression'
      ? callee.callee
      : callee.type === 'TaggedTemplateExpression'
        ? callee.tag
        : undefined;
  const parts = dottedName((inner as SyntaxNode | undefined) ?? callee);
  const each = inner !== undefined;
  if (!parts || (each && parts.pop() !== 'each')) return undefined;

  if (parts.at(-1) === 'failing') parts.pop();
  const modifier = MODIFIERS.find((name) => name === parts.at(-1));
  const name = (modifier ? parts.slice(0, -1) : parts).join('.');
  const kind = names.get(name);
  return kind && { name, kind, modifier: modifier ?? ALIASES.get(parts.at(-1) ?? ''), each };
}

/** As tape has it, a test needs no title. Nothing for one that is computed. */
function runnerTitle(call: SyntaxNode): string | undefined {
  const title = (call.arguments as SyntaxNode[]).find(
    (each) => !each.params && each.type !== 'ObjectExpression',
  );
  return title ? literalText(title) : '(anonymous)';
}

function propertyOf(object: SyntaxNode | undefined, name: string): SyntaxNode | undefined {
  const properties = (object?.properties ?? []) as { key?: SyntaxNode; value: SyntaxNode }[];
  return properties.find(({ key }) => (key?.name ?? key?.value) === name)?.value;
}

function literalTags(options: SyntaxNode | undefined): string[] {
  const value = propertyOf(options, 'tags');
  if (!value) return [];
  const given = withoutTypes(value);
  const elements = (given.elements ?? [given]) as (SyntaxNode | null | undefined)[];
  return elements.flatMap((element) => (element && literalText(element)) ?? []);
}

function literalText(node: SyntaxNode): string | undefined {
  if (typeof node.value === 'string') return node.value;
  if (node.type === 'TemplateLiteral') {
    const [only, ...others] = node.quasis as { value: { cooked: string } }[];
    return others.length === 0 ? only?.value.cooked : undefined;
  }
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return undefined;
  const [left, right] = [literalText(node.left as SyntaxNode), literalText(node.right as SyntaxNode)];
  return left === undefined || right === undefined ? undefined : left + right;
}
