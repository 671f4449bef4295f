// Shows the screen of a failed test with its failure.
import * as vscode from 'vscode';

/** The manifest's `when` clauses look for this prefix. */
const CONTEXT = 'insitu-screen:';
const HEIGHT = 360;

/** A message with a diff has no room for a picture. So each gets a button, and the picture is a message too. */
export function withPicture(messages: vscode.TestMessage[], picture: string): vscode.TestMessage[] {
  const markdown = new vscode.MarkdownString();
  // Markdown would end the address at a parenthesis.
  const address = vscode.Uri.file(picture).toString().replaceAll('(', '%28').replaceAll(')', '%29');
  markdown.appendMarkdown(`The screen as it failed\n\n![The screen](${address}|height=${HEIGHT})`);
  // A line has one label, so at the failure's place this adds none.
  const all = [
    ...messages,
    Object.assign(new vscode.TestMessage(markdown), { location: messages[0]?.location }),
  ];
  for (const message of all) message.contextValue ??= CONTEXT + picture;
  return all;
}

export async function showPicture(argument?: { message?: vscode.TestMessage }): Promise<void> {
  const context = argument?.message?.contextValue;
  if (!context?.startsWith(CONTEXT)) return;
  const uri = vscode.Uri.file(context.slice(CONTEXT.length));
  await vscode.commands.executeCommand('vscode.open', uri, vscode.ViewColumn.Beside);
}
