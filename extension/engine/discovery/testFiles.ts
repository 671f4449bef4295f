// Which files on the disk are a project's tests.
import { existsSync, readdirSync, type Dirent } from 'node:fs';
import path from 'node:path';
import { BASELINES_FOLDER } from '../../common/baselines.ts';
import { isIgnored, withRulesOf, type Rules } from '../../common/gitignore.ts';
import { foldersUpFrom, isInside, relativePath } from '../../common/paths.ts';
import { isProjectRoot, isTestFile } from '../../common/project.ts';

const NEVER_ENTERED = new Set(['node_modules', '.git', '.insitu']);

export interface Survey {
  files: string[];
  /** Apps inside this one. Their tests are their own. */
  nestedProjects: string[];
  baselineFolders: string[];
}

export function surveyProject(root: string, isWanted = isTestFile): Survey {
  const survey: Survey = { files: [], nestedProjects: [], baselineFolders: [] };

  function walk(folder: string, outerRules: Rules): void {
    const rules = withRulesOf(folder, outerRules);
    for (const entry of entriesOf(folder)) {
      const child = path.join(folder, entry.name);
      if (entry.isDirectory()) {
        if (NEVER_ENTERED.has(entry.name) || isIgnored(rules, child, '/')) continue;
        if (entry.name === BASELINES_FOLDER) survey.baselineFolders.push(child);
        else if (isProjectRoot(child)) survey.nestedProjects.push(child);
        else walk(child, rules);
      } else if (entry.isFile() && isWanted(child) && !isIgnored(rules, child, '')) {
        survey.files.push(child);
      }
    }
  }

  walk(root, rulesAbove(root));
  survey.files.sort();
  return survey;
}

/** Whether `surveyProject` would list a file with this path. */
export function belongsToProject(root: string, file: string, isTest = isTestFile): boolean {
  if (!isInside(root, file) || !isTest(file)) return false;
  let rules = withRulesOf(root, rulesAbove(root));
  let folder = root;
  for (const name of relativePath(root, file).split('/').slice(0, -1)) {
    folder = path.join(folder, name);
    if (NEVER_ENTERED.has(name) || isIgnored(rules, folder, '/') || isProjectRoot(folder)) return false;
    rules = withRulesOf(folder, rules);
  }
  return !isIgnored(rules, file, '');
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    // Build tools delete folders as we walk, and some are not ours to read.
    if (['ENOENT', 'EACCES', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '')) return [];
    throw error;
  }
}

/** A monorepo's rules reach its apps, but not an app that they ignore as a whole: that one was asked for. */
function rulesAbove(root: string): Rules {
  const folders = [...foldersUpFrom(root)];
  const top = folders.findIndex((folder) => existsSync(path.join(folder, '.git')));
  const rules = folders
    .slice(1, top + 1)
    .reduceRight<Rules>((outer, folder) => withRulesOf(folder, outer), []);
  return isIgnored(rules, root, '/') ? [] : rules;
}
