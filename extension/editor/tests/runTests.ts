import * as vscode from 'vscode';
import { untilAborted } from '../../common/deadline.ts';
import type { Notices } from '../notices.ts';
import type { Projects } from '../projects/projects.ts';
import { RunReporter } from './runReporter.ts';
import { editsSaved } from './saving.ts';
import { selectionIn } from './selection.ts';

interface RunContext {
  controller: vscode.TestController;
  projects: Projects;
  notices: Notices;
}

/** Handles a click on Run: each project runs its share, and all report into one `TestRun`. */
export async function runTests(
  { controller, projects, notices }: RunContext,
  request: vscode.TestRunRequest,
  token: vscode.CancellationToken,
): Promise<void> {
  // VS Code asks for trust before it calls us. This is for any way in that does not.
  if (!vscode.workspace.isTrusted) {
    notices.needsTrust();
    return;
  }

  const run = controller.createTestRun(request);
  const stop = new AbortController();
  // The toolbar's Stop cancels the request, and the button beside a result cancels the run.
  const listeners = [token, run.token].map((each) => each.onCancellationRequested(() => stop.abort()));
  if (token.isCancellationRequested) stop.abort();
  try {
    await untilAborted(editsSaved(), stop.signal);
    if (!request.include) await untilAborted(projects.ready(), stop.signal);
    await Promise.all(
      projects.all.map(async (project) => {
        const selection = selectionIn(project.tree, request);
        if (!selection) return;
        const reporter = new RunReporter(run, project, selection);
        reporter.finish(await project.run(selection.request, reporter, stop.signal));
      }),
    );
  } catch (error) {
    if (!stop.signal.aborted) throw error;
  } finally {
    for (const listener of listeners) listener.dispose();
    run.end();
  }
}
