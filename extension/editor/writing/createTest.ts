import { existsSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { InsituError, toProblem } from '../../common/errors.ts';
import { findProjectRoot, isProjectRoot, isTestFile } from '../../common/project.ts';
import type { Requests } from '../../server/protocol.ts';
import type { Origin } from '../notices.ts';
import { plainLabel, plainNotice } from '../plainText.ts';
import { Launcher } from '../projects/launcher.ts';
import type { Services } from '../projects/project.ts';
import type { Projects } from '../projects/projects.ts';
import { toPath, Uris } from '../uris.ts';

type PlanTest = Requests['insitu/planTest'];

interface Context {
  projects: Projects;
  services: Services;
}

const SOURCE = /\.[jt]sx?$/;

export async function createTestAtCursor(context: Context): Promise<void> {
  const { document, selection } = vscode.window.activeTextEditor ?? {};
  if (
    !selection ||
    document?.uri.scheme !== 'file' ||
    !SOURCE.test(document.uri.path) ||
    isTestFile(document.uri.path)
  ) {
    tell("Open a component's file, and put the cursor inside the component.");
    return;
  }
  const file = toPath(document.uri);
  const root = findProjectRoot(path.dirname(file));
  if (root === undefined) {
    tell('This file is not in a React Native project.');
    return;
  }
  // The test imports the file as it is on the disk.
  if (document.isDirty && !(await document.save())) return;
  const { line, character } = selection.active;
  await create(context, root, {
    cursor: { file, text: document.getText(), line: line + 1, column: character + 1 },
  });
}

export async function createFirstTest(context: Context): Promise<void> {
  const manifests = await vscode.workspace.findFiles('**/package.json', '**/{node_modules,.git,.insitu}/**');
  const apps = manifests
    .map((uri) => ({
      label: plainLabel(vscode.workspace.asRelativePath(uri)),
      root: path.dirname(toPath(uri)),
    }))
    .filter(({ root }) => isProjectRoot(root))
    .sort((a, b) => a.label.localeCompare(b.label));
  if (apps.length === 0) {
    tell('Open the folder of an app that depends on react-native or expo.');
    return;
  }
  const app =
    apps.length > 1 ? await vscode.window.showQuickPick(apps, { title: 'Create a test in' }) : apps[0];
  if (app) await create(context, app.root, {});
}

async function create(context: Context, root: string, params: PlanTest['params']): Promise<void> {
  const { notices } = context.services;
  // Where the routes lie is known only to the app's config, which is code.
  if (!vscode.workspace.isTrusted) {
    notices.needsTrust('Creating a test');
    return;
  }
  const origin: Origin = { root, name: path.basename(root), uris: new Uris([]) };
  try {
    const answer = await plan(context, origin, params);
    if ('problem' in answer) {
      notices.problem(answer.problem, origin);
      return;
    }
    const uri = origin.uris.toUri(answer.file);
    if (existsSync(answer.file))
      tell(`${path.basename(answer.file)} was there already, and is left as it is.`);
    else await write(uri, answer.content);
    await vscode.window.showTextDocument(uri, { preview: false });
    await context.projects.refresh();
  } catch (error) {
    notices.problem(toProblem(error), origin);
  }
}

/** An app has no server until it has a test, so its first is planned by one that is started for that. */
async function plan(
  { projects, services: { extensionPath, log } }: Context,
  { root, uris }: Origin,
  params: PlanTest['params'],
): Promise<PlanTest['result']> {
  await projects.ready();
  const project = projects.all.find((each) => each.root === root);
  if (project) return project.server.request('insitu/planTest', params);
  const ignore = (): void => undefined;
  const scope = uris.toUri(root);
  const launcher = new Launcher({
    root,
    scope,
    extensionPath,
    log,
    listeners: {},
    onLaunch: ignore,
    onCrash: ignore,
  });
  try {
    return await (await launcher.connect()).request('insitu/planTest', params);
  } finally {
    await launcher.dispose();
  }
}

/** As an edit, which refuses to overwrite and can be undone. */
async function write(uri: vscode.Uri, content: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(uri, { contents: Buffer.from(content) });
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new InsituError(`Could not create ${toPath(uri)}.`, {
      fix: 'Check that its folder can be written to.',
    });
}

function tell(text: string): void {
  void vscode.window.showInformationMessage(plainNotice(text));
}
