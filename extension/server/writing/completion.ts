import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type Position,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { relativePath } from '../../common/paths.ts';
import type { TestId, TestIds } from '../../engine/authoring/testIds.ts';

/** The text, not the tree, since a call that is being typed does not parse. */
const OPEN_CALL = /(?:\bby\s*\.id|\.toHaveId)\(\s*(?:(['"`])((?:(?!\1).)*))?$/;

interface Request {
  document: TextDocument;
  position: Position;
  file: string;
  root: string;
}

export async function completeTestId(request: Request, testIds: TestIds): Promise<CompletionItem[] | null> {
  const { document, position, file, root } = request;
  const before = document.getText({
    start: { line: Math.max(0, position.line - 1), character: 0 },
    end: position,
  });
  const match = OPEN_CALL.exec(before);
  if (!match) return null;
  const [, quote, typed = ''] = match;
  const after = document.getText({ start: position, end: { line: position.line + 1, character: 0 } });
  // Up to the closing quote, unless that is another string's.
  const rest = (quote && new RegExp(`^[^${quote}()]*(?=${quote})`).exec(after)?.[0]) ?? '';
  const range = {
    start: { line: position.line, character: position.character - typed.length },
    end: { line: position.line, character: position.character + rest.length },
  };

  const items = new Map<string, CompletionItem>();
  for (const id of await testIds.visibleFrom(file, document.getText())) {
    const label = id.parts.map((part) => (typeof part === 'string' ? part : `‹${part.hole}›`)).join('');
    if (items.has(label)) continue;
    const snippet = snippetOf(id, quote ?? "'");
    items.set(label, {
      label,
      labelDetails: { description: `${relativePath(root, id.file)}:${id.line}` },
      kind: CompletionItemKind.Constant,
      sortText: String(items.size).padStart(6, '0'),
      insertTextFormat: InsertTextFormat.Snippet,
      textEdit: { range, newText: quote ? snippet : `'${snippet}'` },
    });
  }
  return [...items.values()];
}

/** Escaped twice: for the string, and then for the snippet. */
function snippetOf({ parts }: TestId, quote: string): string {
  const escaped = (text: string): string =>
    text.replace(new RegExp(`[\\\\${quote}]`, 'g'), '\\$&').replace(/[\\$}]/g, '\\$&');
  return parts
    .map((part, index) =>
      typeof part === 'string' ? escaped(part) : `\${${index + 1}:${escaped(part.hole)}}`,
    )
    .join('');
}
