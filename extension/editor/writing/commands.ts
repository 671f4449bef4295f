import * as vscode from 'vscode';
import type { Services } from '../projects/project.ts';
import type { Projects } from '../projects/projects.ts';
import { runForCommand } from '../tests/runTests.ts';
import { createFirstTest, createTestAtCursor } from './createTest.ts';
import { openWalkthrough } from './walkthrough.ts';

export function registerWriting(projects: Projects, services: Services): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand('insitu.createTest', () => createTestAtCursor({ projects, services })),
    vscode.commands.registerCommand('insitu.createFirstTest', () => createFirstTest({ projects, services })),
    vscode.commands.registerCommand('insitu.getStarted', openWalkthrough),
    // VS Code's own Run All finds no tests in the seconds that a new project's server takes to list them.
    vscode.commands.registerCommand('insitu.runAll', () =>
      runForCommand({ ...services, projects, scope: undefined }, new vscode.TestRunRequest()),
    ),
  );
}
