// What the server adds to an open test file: diagnostics and their fixes, pictures, lenses and test ids.
import type {
  CodeAction,
  CodeLens,
  Connection,
  Diagnostic,
  Hover,
  ServerCapabilities,
  TextDocuments,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { canonicalPath, relativePath } from '../../common/paths.ts';
import type { Change } from '../../common/review.ts';
import { findMistakes, type Mistake } from '../../engine/authoring/mistakes.ts';
import { findPictureSites, siteOf, type PictureSite } from '../../engine/authoring/pictureSites.ts';
import { readSource } from '../../engine/authoring/source.ts';
import { TestIds } from '../../engine/authoring/testIds.ts';
import { comparePositions, covers } from '../../engine/discovery/syntax.ts';
import { belongsToProject } from '../../engine/discovery/testFiles.ts';
import type { ServerOptions } from '../protocol.ts';
import { completeTestId } from './completion.ts';
import { toDiagnostic, toQuickFix } from './diagnostics.ts';
import { describeSite } from './hover.ts';
import { lensesAt } from './lenses.ts';
import { fromLsp, toRange } from './ranges.ts';

export const WRITING_CAPABILITIES: ServerCapabilities = {
  hoverProvider: true,
  codeLensProvider: {},
  codeActionProvider: { codeActionKinds: ['quickfix'] },
  completionProvider: { triggerCharacters: ["'", '"', '`'] },
};

interface Reading {
  file: string;
  version: number;
  mistakes: Mistake[];
  sites: PictureSite[];
}

interface Context {
  connection: Connection;
  documents: TextDocuments<TextDocument>;
  options: ServerOptions;
  changes: () => Change[];
}

export class Writing {
  private readonly context: Context;
  /** The last of each open document that parsed. */
  private readonly readings = new Map<string, Reading>();

  constructor(context: Context) {
    this.context = context;
    const { connection, documents, options } = context;
    const testIds = new TestIds(options.root);

    documents.onDidChangeContent(({ document }) => this.read(document));
    documents.onDidClose(({ document: { uri } }) => this.readings.delete(uri) && this.publish(uri, []));
    connection.onCodeLens(({ textDocument }) => this.lenses(textDocument.uri));
    connection.onHover(({ textDocument, position }) => this.hover(textDocument.uri, fromLsp(position)));
    connection.onCodeAction(({ textDocument, range }) =>
      this.fixes(textDocument.uri, { start: fromLsp(range.start), end: fromLsp(range.end) }),
    );
    connection.onCompletion(({ textDocument, position }) => {
      const [document, file] = [documents.get(textDocument.uri), this.fileOf(textDocument.uri)];
      return document && file
        ? completeTestId({ document, position, file, root: options.root }, testIds)
        : null;
    });
  }

  changesUpdated(): void {
    if (this.readings.size > 0)
      this.context.connection.sendRequest('workspace/codeLens/refresh').catch(console.error);
  }

  /** Every project's server hears of every test file in the window. */
  private fileOf(uri: string): string | undefined {
    const file = canonicalPath(URI.parse(uri).fsPath);
    return belongsToProject(this.context.options.root, file) ? file : undefined;
  }

  private read(document: TextDocument): void {
    const { uri, version } = document;
    const file = this.fileOf(uri);
    const source = file && readSource(file, document.getText());
    // The editor moves the marks that it has along with the text, until the file parses again.
    if (!source) return;
    const mistakes = findMistakes(source);
    this.readings.set(uri, { file, version, mistakes, sites: findPictureSites(source) });
    this.publish(
      uri,
      mistakes.map((mistake) => toDiagnostic(mistake, uri)),
    );
  }

  private publish(uri: string, diagnostics: Diagnostic[]): void {
    this.context.connection.sendDiagnostics({ uri, diagnostics }).catch(console.error);
  }

  private current(uri: string): Reading | undefined {
    const reading = this.readings.get(uri);
    return reading?.version === this.context.documents.get(uri)?.version ? reading : undefined;
  }

  private fixes(uri: string, { start, end }: Pick<Mistake, 'start' | 'end'>): CodeAction[] {
    return (this.current(uri)?.mistakes ?? [])
      .filter(
        (mistake) => comparePositions(mistake.start, end) <= 0 && comparePositions(start, mistake.end) <= 0,
      )
      .flatMap((mistake) => toQuickFix(mistake, uri) ?? []);
  }

  private hover(uri: string, position: Mistake['start']): Hover | null {
    const reading = this.current(uri);
    const site = reading?.sites.find((each) => covers(each, position));
    if (!reading || !site) return null;
    const value = describeSite(site, reading.file, this.context.options);
    return value === undefined ? null : { range: toRange(site), contents: { kind: 'markdown', value } };
  }

  /** They stay while the file does not parse, so that its lines do not jump as one types. */
  private lenses(uri: string): CodeLens[] {
    const reading = this.readings.get(uri);
    if (!reading) return [];
    const own = relativePath(this.context.options.root, reading.file);
    const waiting = this.context
      .changes()
      .filter(({ file, state, kind }) => file === own && state === 'pending' && kind !== 'stale');
    return reading.sites.flatMap((site) =>
      lensesAt(
        site,
        waiting.filter((change) => siteOf(change, reading.sites) === site),
        uri,
      ),
    );
  }
}
