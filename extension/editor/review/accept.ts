import * as vscode from 'vscode';
import type { Decision } from '../../common/review.ts';
import type { ChangeLink } from '../../server/protocol.ts';
import { plainNotice } from '../plainText.ts';
import type { Project } from '../projects/project.ts';

/** Accepts the picture that a failure or a lens was about, and no later one. */
export async function acceptScreenshot(project: Project, link: ChangeLink): Promise<void> {
  if (!(await carryOut(project, link, { action: 'accept' }))) return;
  const text = `Accepted ${project.changes.get(link.id)?.baseline ?? 'the screenshot'}.`;
  void vscode.window
    .showInformationMessage(plainNotice(text), 'Undo')
    .then((undo) => undo && carryOut(project, link, { action: 'undo' }));
}

async function carryOut(
  project: Project,
  link: ChangeLink,
  how: Omit<Decision, 'changes'>,
): Promise<boolean> {
  const [outcome] = await project.changes.decide({ ...how, changes: [link] });
  if (!outcome || outcome.status === 'done') return outcome !== undefined;

  if (outcome.status === 'failed') {
    void vscode.window.showErrorMessage(plainNotice(outcome.message));
  } else if (outcome.what === 'baseline') {
    const detail = how.action === 'accept' ? 'Undo can bring it back.' : 'What is there now will be lost.';
    const agreed = await vscode.window.showWarningMessage(
      outcome.message,
      { modal: true, detail },
      'Overwrite',
    );
    if (agreed) return carryOut(project, link, { ...how, force: true });
  } else if (project.changes.get(link.id)) {
    void vscode.window
      .showWarningMessage(plainNotice(outcome.message), 'Review')
      .then((review) => review && vscode.commands.executeCommand('insitu.review', link));
  } else {
    void vscode.window.showWarningMessage('This picture no longer waits for review. Run its test again.');
  }
  return false;
}
