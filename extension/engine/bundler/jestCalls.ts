// Finds the calls of `jest` that name modules in Metro's output, hoists them, and ties them to their file.
// Text is added only at the ends of lines, and replaced only at the same length, so the source map still holds.
import { parse } from '@babel/parser';
import type { SyntaxNode } from '../discovery/parse.ts';
import { placesIn, stringOf } from '../discovery/syntax.ts';
import type { Position } from '../model.ts';

/** A call such as `jest.mock('./api')`. */
export interface JestCall {
  method: string;
  specifier: string;
  /** It says what to use in place of the module. */
  hasFactory: boolean;
  isVirtual: boolean;
  /** In Metro's output. */
  position: Position;
}

interface Edit {
  start: number;
  end: number;
  text: string;
}

const METHODS = 'mock|unmock|doMock|dontMock|doUnmock|setMock|requireActual|requireMock|createMockFromModule';
const IS_METHOD = new RegExp(`^(${METHODS})$`);
const MAY_CALL = new RegExp(`\\.(${METHODS})\\(`);
/** As long as `jest`. The runtime passes it after the seven arguments of Metro's factories. */
const OWN_JEST = '$jst';

/** `ours` are the indexes of the dependencies that are our runtime, which a hoisted factory may use. */
export function bindJestCalls(code: string, ours: number[]): { code: string; calls: JestCall[] } {
  if (!code.includes('jest') || !MAY_CALL.test(code)) return { code, calls: [] };
  const calls: JestCall[] = [];
  const edits: Edit[] = [];
  const insert = (at: unknown, text: string): void =>
    void edits.push({ start: at as number, end: at as number, text });
  const textOf = ({ start, end }: SyntaxNode): string => code.slice(start as number, end as number);
  let hoistedCount = 0;
  let isTop = true;

  function visit(node: SyntaxNode): void {
    if (node.type === 'BlockStatement') hoistIn(node);
    const method = methodCalled(node);
    if (method !== undefined && IS_METHOD.test(method)) bind(node, method);
  }

  /** A statement becomes the body of a function, which JavaScript hoists and the block's first line calls. */
  function hoistIn(block: SyntaxNode): void {
    const statements = block.body as SyntaxNode[];
    const top = (block.directives as SyntaxNode[]).at(-1)?.end ?? (block.start as number) + 1;
    if (isTop) {
      const imports = statements
        .filter(({ type }) => type === 'VariableDeclaration')
        .map(({ declarations }) => `var ${(declarations as SyntaxNode[]).map(textOf).join(', ')};`);
      const ofOurs = imports.filter((text) => ours.includes(Number(IMPORT.exec(text)?.[1])));
      insert(top, `;var ${OWN_JEST}=arguments[7];${ofOurs.join('')}`);
    }
    isTop = false;

    const hoisted = statements.flatMap((statement, index) =>
      isHoisted(statement) ? { statement, index, name: `${OWN_JEST}${hoistedCount++}` } : [],
    );
    for (const { name } of hoisted) insert(top, `;${name}();`);
    for (const { statement, index, name } of hoisted) {
      insert(statements[index - 1]?.end ?? top, `;function ${name}(){`);
      insert(statement.end, '}');
    }
  }

  function bind(call: SyntaxNode, method: string): void {
    const { object, property } = call.callee as Record<'object' | 'property', SyntaxNode>;
    if (isJest(object)) {
      const text = OWN_JEST + textOf(object).slice(OWN_JEST.length).replace(/[^\n]/g, ' ');
      edits.push({ start: object.start as number, end: object.end as number, text });
    }
    const [name, factory, options] = call.arguments as SyntaxNode[];
    const specifier = stringOf(name);
    if (specifier === undefined) return;
    calls.push({
      method,
      specifier,
      hasFactory: factory !== undefined && factory.name !== 'undefined',
      isVirtual: options !== undefined && /\bvirtual['"]?: true/.test(textOf(options)),
      position: { line: property.loc.start.line, column: property.loc.start.column + 1 },
    });
  }

  const { program } = parse(code, { attachComment: false });
  for (const { node } of placesIn(program as unknown as SyntaxNode)) visit(node);
  return { code: edits.some(({ start, end }) => end > start) ? applied(edits, code) : code, calls };
}

/** One line, such as `var _insitu = _$$_REQUIRE(_dependencyMap[0], "react-native-insitu");`. */
const IMPORT = /^var [\w$]+ = [\w$(]*\([\w$]*dependencyMap\d*\[(\d+)\].*;$/;

/** `jest`, or what Babel and Metro make of an import of it. */
function isJest(node: SyntaxNode): boolean {
  const named = node.type === 'MemberExpression' && !node.computed ? (node.property as SyntaxNode) : node;
  return named.type === 'Identifier' && named.name === 'jest';
}

/** The method of `jest` that the node calls, also at the end of a chain. */
function methodCalled({ type, callee }: SyntaxNode): string | undefined {
  if (type !== 'CallExpression') return undefined;
  const { object, property, computed } = callee as Partial<Record<'object' | 'property', SyntaxNode>> &
    SyntaxNode;
  if (!object || computed) return undefined;
  const isChained = /^(mock|unmock|do\w+|dontMock|setMock|resetModules)$/.test(methodCalled(object) ?? '');
  return isJest(object) || isChained ? (property?.name as string) : undefined;
}

function isHoisted({ type, expression }: SyntaxNode): boolean {
  return type === 'ExpressionStatement' && /^(un)?mock$/.test(methodCalled(expression as SyntaxNode) ?? '');
}

function applied(edits: Edit[], code: string): string {
  let result = '';
  let from = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += code.slice(from, start) + text;
    from = end;
  }
  return result + code.slice(from);
}

/** Libraries ask whether `jest` is there to learn that they have no native side. Here they have one. */
export function hideJest(code: string): string {
  return /\btypeof jest\b/.test(code) ? `(function (jest) { return ${code.trimStart()}\n})()` : code;
}
