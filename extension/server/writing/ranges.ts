// Where the engine's 1-based positions become LSP's 0-based ones.
import type * as lsp from 'vscode-languageserver';
import type { Span } from '../../engine/discovery/syntax.ts';
import type { Position } from '../protocol.ts';

export function fromLsp({ line, character }: lsp.Position): Position {
  return { line: line + 1, column: character + 1 };
}

export function toRange({ start, end }: Span): lsp.Range {
  const toLsp = ({ line, column }: Position): lsp.Position => ({ line: line - 1, character: column - 1 });
  return { start: toLsp(start), end: toLsp(end) };
}
