import {
  parseSync,
  template,
  transformFromAstSync,
  types as t,
  type NodePath,
  type PluginObj,
} from '@babel/core';
import type { ParserPlugin } from '@babel/parser';
import type { SourceMapInput } from '@jridgewell/trace-mapping';
import { programVisitor } from 'istanbul-lib-instrument';
import { counterName, type CounterMaps } from '../../../common/coverage.ts';

export interface Instrumented extends CounterMaps {
  code: string;
  map: SourceMapInput;
}

interface InstrumentOptions {
  file: string;
  /** What the app calls this version of the file when it reports. */
  version: string;
  syntax: ParserPlugin[];
  /** For the syntax that Babel's parser lacks. It gives Babel's tree, or nothing. */
  parseOtherwise: () => unknown;
}

/** istanbul's types are those of Babel 6. */
const visitorFor = programVisitor as unknown as (
  types: typeof t,
  file: string,
) => { enter(path: NodePath): void; exit(path: NodePath): { fileCoverage: CounterMaps } | undefined };

const ALONE = { configFile: false, babelrc: false, browserslistConfigFile: false, highlightCode: false };
const ISTANBULS_FUNCTION = /^cov_[0-9a-z]{6,}$/;

/**
 * istanbul's own counters call a function of the module. This one needs nothing around it, so it is also harmless
 * in a function that is copied to another runtime, such as a worklet.
 */
const countCall = template.expression('globalThis.__insituCount?.(%%version%%, %%counter%%)');

/** Adds counters and changes nothing else: types and JSX are left for the project's Babel. Throws if it cannot parse. */
export function instrument(source: string, options: InstrumentOptions): Instrumented | undefined {
  let maps: CounterMaps | undefined;
  const plugin: PluginObj = {
    visitor: {
      Program(program) {
        maps = addCounters(program, options);
        program.stop();
      },
    },
  };
  const result = transformFromAstSync(parse(source, options), source, {
    ...ALONE,
    filename: options.file,
    cloneInputAst: false,
    sourceMaps: true,
    // Babel would follow a sourceMappingURL comment.
    inputSourceMap: false as unknown as undefined,
    compact: false,
    plugins: [plugin],
  });
  if (!maps || typeof result?.code !== 'string' || !result.map) return undefined;
  const { statementMap, fnMap, branchMap } = maps;
  return { statementMap, fnMap, branchMap, code: result.code, map: result.map as SourceMapInput };
}

function parse(source: string, { syntax, parseOtherwise }: InstrumentOptions): t.Node {
  try {
    const parserOpts = { plugins: syntax, allowReturnOutsideFunction: true, allowUndeclaredExports: true };
    return parseSync(source, { ...ALONE, sourceType: 'unambiguous', parserOpts }) as t.Node;
  } catch (error) {
    const tree = parseOtherwise() as t.File | undefined;
    if (!tree) throw error;
    // That tree's comments are not printed, and without this one `f<T>(x)` would be read as comparisons.
    if (source.includes('@flow')) t.addComment(tree.program, 'leading', ' @flow ');
    return tree;
  }
}

function addCounters(
  program: NodePath<t.Program>,
  { file, version }: InstrumentOptions,
): CounterMaps | undefined {
  const visitor = visitorFor(t, file);
  visitor.enter(program);
  const body = [...program.node.body];
  const maps = visitor.exit(program)?.fileCoverage;
  // On its way out, istanbul puts its function in front.
  program.node.body = body;

  t.traverseFast(program.node, (node) => {
    const replace = (expression: t.Expression): t.Expression => {
      const counter = counterOf(expression);
      if (counter === undefined) return expression;
      return countCall({ version: t.stringLiteral(version), counter: t.stringLiteral(counter) });
    };
    if (t.isExpressionStatement(node)) node.expression = replace(node.expression);
    else if (t.isSequenceExpression(node)) node.expressions = node.expressions.map(replace);
  });
  return maps;
}

/** `b2.1` for `cov_abc().b[2][1]++`. */
function counterOf(expression: t.Expression): string | undefined {
  if (!t.isUpdateExpression(expression)) return undefined;
  const indexes: number[] = [];
  let node: t.Node = expression.argument;
  for (; t.isMemberExpression(node) && t.isNumericLiteral(node.property); node = node.object)
    indexes.unshift(node.property.value);
  if (!t.isMemberExpression(node) || !t.isCallExpression(node.object) || !t.isIdentifier(node.property))
    return undefined;
  const { callee } = node.object;
  const isIstanbuls = t.isIdentifier(callee) && ISTANBULS_FUNCTION.test(callee.name);
  return isIstanbuls ? counterName(node.property.name, ...indexes) : undefined;
}
