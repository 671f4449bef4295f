import * as vscode from 'vscode';
import { sumOf, type Coverage, type CoveredFile, type Visit } from '../../common/coverage.ts';
import { terminalLines } from '../plainText.ts';
import type { Project } from '../projects/project.ts';
import { countsOf, detailsOf } from './details.ts';

/** VS Code asks for a file's lines only when it shows them, and lets go of a run's coverage with the run. */
const shown = new WeakMap<vscode.FileCoverage, { file: CoveredFile; byTest: Map<vscode.TestItem, Visit> }>();

export function showCoverage(run: vscode.TestRun, { tree, uris }: Project, { files }: Coverage): void {
  if (files.length === 0)
    run.appendOutput(terminalLines('Coverage found no source file. Check `coverage` in the config.'));
  for (const file of files) {
    const byTest = new Map<vscode.TestItem, Visit>();
    for (const visit of file.visits) {
      const item = visit.testId !== undefined && tree.itemOf({ path: visit.testFile, id: visit.testId });
      if (item) byTest.set(item, visit);
    }
    const { statements, branches, functions } = countsOf(file, sumOf(file.visits));
    const coverage = new vscode.FileCoverage(uris.toUri(file.path), statements, branches, functions, [
      ...byTest.keys(),
    ]);
    shown.set(coverage, { file, byTest });
    run.addCoverage(coverage);
  }
}

export function offerDetails(profile: vscode.TestRunProfile): void {
  profile.loadDetailedCoverage = (_, coverage) => Promise.resolve(load(coverage));
  profile.loadDetailedCoverageForTest = (_, coverage, test) => Promise.resolve(load(coverage, test));
}

function load(coverage: vscode.FileCoverage, test?: vscode.TestItem): vscode.FileCoverageDetail[] {
  const known = shown.get(coverage);
  if (!known) return [];
  const { file, byTest } = known;
  return detailsOf(file, test ? (byTest.get(test)?.hits ?? {}) : sumOf(file.visits));
}
