import { DiagnosticSeverity, type CodeAction, type Diagnostic } from 'vscode-languageserver';
import type { Mistake } from '../../engine/authoring/mistakes.ts';
import { toRange } from './ranges.ts';

export function toDiagnostic(mistake: Mistake, uri: string): Diagnostic {
  const { code, message, related } = mistake;
  return {
    range: toRange(mistake),
    severity: DiagnosticSeverity.Warning,
    source: 'Insitu',
    code,
    message,
    relatedInformation: related && [{ location: { uri, range: toRange(related) }, message: related.message }],
  };
}

export function toQuickFix(mistake: Mistake, uri: string): CodeAction | undefined {
  if (!mistake.fix) return undefined;
  const edits = mistake.fix.edits.map((edit) => ({ range: toRange(edit), newText: edit.text }));
  return {
    title: mistake.fix.title,
    kind: 'quickfix',
    isPreferred: true,
    diagnostics: [toDiagnostic(mistake, uri)],
    edit: { changes: { [uri]: edits } },
  };
}
