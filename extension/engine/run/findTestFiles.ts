import type { Catalog } from '../discovery/catalog.ts';
import { belongsToProject, surveyProject, type Survey } from '../discovery/testFiles.ts';
import type { RunRequest } from '../model.ts';

/** A click on one test should not cost a walk of the whole project. */
export function findTestFiles(
  root: string,
  { include }: RunRequest,
  catalog: Catalog,
): Omit<Survey, 'nestedProjects'> {
  const named = [...new Set(include.map((selector) => selector.path))];
  const areFiles =
    named.length > 0 &&
    named.every((file) => belongsToProject(root, file, catalog.isTest) && catalog.read(file));
  return areFiles ? { files: named, baselineFolders: [] } : surveyProject(root, catalog.isTest);
}
