import { createRequire } from 'node:module';
import { parse, type ParserPlugin } from '@babel/parser';
import { LIMITS } from '../../../runtime-rn/protocol.ts';
import { messageOf } from '../../common/errors.ts';
import { FLOW_PARSER } from '../ownFiles.ts';
import type { TestFile } from '../model.ts';
import { MOST_TEST_FILE, tooLarge } from '../sourceFiles.ts';

/** A node of Babel's tree or of ESTree: discovery reads only what the two share. Columns are 0-based. */
export interface SyntaxNode {
  type: string;
  loc: Record<'start' | 'end', { line: number; column: number }>;
  [key: string]: unknown;
}

type Parsed =
  { program: SyntaxNode } | { syntaxError: NonNullable<TestFile['syntaxError']>; isRefused?: true };

/** `as const`, `satisfies` and Flow's casts. */
const TYPE_WRAPPER = /^(TS)?(As|AsConst|Satisfies|TypeCast|Parenthesized)Expression$/;

export function withoutTypes(node: SyntaxNode): SyntaxNode {
  return TYPE_WRAPPER.test(node.type) ? withoutTypes(node.expression as SyntaxNode) : node;
}

export const TOO_DEEP = `The file is nested too deeply. Suites may be nested ${LIMITS.suiteDepth} deep, and other code some hundreds of levels.`;

export function refusal(message: string): Exclude<Parsed, { program: unknown }> {
  return { syntaxError: { message, line: 1, column: 1 }, isRefused: true };
}

export function parseSource(file: string, text: string): Parsed {
  const size = tooLarge(text.length, MOST_TEST_FILE);
  if (size !== undefined) return refusal(size);
  try {
    const { program } = parse(text, {
      sourceType: 'module',
      plugins: syntaxOf(file),
      attachComment: false,
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      // A name declared twice does not hide the tests.
      errorRecovery: true,
    });
    return { program: program as unknown as SyntaxNode };
  } catch (error) {
    if (error instanceof RangeError) return refusal(TOO_DEEP);
    const { loc } = error as { loc?: { line: number; column: number } };
    const message = messageOf(error).replace(/ \(\d+:\d+\)$/, '');
    const program = parseAsFlow(file, text);
    return program
      ? { program }
      : { syntaxError: { message, line: loc?.line ?? 1, column: (loc?.column ?? 0) + 1 } };
  }
}

export function syntaxOf(file: string): ParserPlugin[] {
  return [...languageOf(file), 'decorators-legacy', 'exportDefaultFrom'];
}

function languageOf(file: string): ParserPlugin[] {
  if (file.endsWith('.tsx')) return ['typescript', 'jsx'];
  return file.endsWith('.ts') ? ['typescript'] : ['flow', 'jsx'];
}

/** Babel's parser lacks components, hooks and `as` casts. Flow's own is large, so it is loaded only for those. */
export function parseAsFlow(file: string, text: string, options: object = {}): SyntaxNode | undefined {
  if (!/\.jsx?$/.test(file)) return undefined;
  const flow = createRequire(import.meta.url)(FLOW_PARSER) as {
    parse(text: string, options: object): SyntaxNode;
  };
  try {
    return flow.parse(text, options);
  } catch {
    // Babel's error is the one reported.
    return undefined;
  }
}
