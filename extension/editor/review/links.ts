// How a failure's buttons name their change. VS Code keeps results over a reload, so they hold all that is needed.
import * as vscode from 'vscode';
import type { ChangeLink, Failure } from '../../server/protocol.ts';

const COMMANDS = { Review: 'insitu.review', Accept: 'insitu.acceptScreenshot' };
/** The manifest's `when` clauses look for this prefix. */
const CONTEXT = /^insitu\.\w+:/;

/** VS Code shows only the first button that a message's menu has, so both are also links in its text. */
export function screenshotMessage(
  text: string,
  { id, revision, kind }: NonNullable<Failure['change']>,
  file: vscode.Uri,
): vscode.TestMessage {
  const link: ChangeLink = { uri: file.toString(), id, revision };
  // Markdown would end the link at a parenthesis.
  const query = encodeURIComponent(JSON.stringify([link]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  const links = Object.entries(COMMANDS)
    .filter(([label]) => label === 'Review' || kind === 'changed' || kind === 'new')
    .map(([label, command]) => `[**${label}**](command:${command}?${query})`);
  const escaped = gist(text)
    .replace(/[!-/:-@[-`{-~]/g, '\\$&')
    .replace(/\n\s*/g, '  \n');
  const markdown = new vscode.MarkdownString(`${escaped}\n\n${links.join(' · ')}`);
  markdown.isTrusted = { enabledCommands: Object.values(COMMANDS) };
  const message = new vscode.TestMessage(markdown);
  message.contextValue = `insitu.${kind}:${JSON.stringify(link)}`;
  return message;
}

/** The label beside the line has no room to repeat the call, and the review shows what the terminal gets paths for. */
function gist(text: string): string {
  return text
    .replace(/^AssertionError: .*? failed: (it|the picture) /, 'The screenshot ')
    .replace(/\n(Actual|Frame|Diff): .*/g, '');
}

/** Reads a command's argument, which a link or a lens gives as it is, and a message's menu inside the message. */
export function readLink(argument: unknown): ChangeLink | undefined {
  const context = (argument as { message?: vscode.TestMessage } | undefined)?.message?.contextValue ?? '';
  const link: unknown = CONTEXT.test(context) ? JSON.parse(context.replace(CONTEXT, '')) : argument;
  return typeof (link as Partial<ChangeLink> | undefined)?.revision === 'string'
    ? (link as ChangeLink)
    : undefined;
}
