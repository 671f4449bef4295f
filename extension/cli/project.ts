// From the command line's paths to a project and a selection in it.
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { InsituError } from '../common/errors.ts';
import { canonicalPath, foldersUpFrom, relativePath } from '../common/paths.ts';
import { findProjectRoot } from '../common/project.ts';
import { surveyProject } from '../engine/discovery/testFiles.ts';
import type { Selector } from '../engine/model.ts';

interface ChosenProject {
  root: string;
  configFile: string | undefined;
  include: Selector[];
}

/** A column may follow the line, as in a frame copied from a failure. */
export function parseSelector(argument: string): Selector {
  const [, file, line] = (existsSync(argument) ? null : /^(.+?):(\d+)(?::\d+)?$/.exec(argument)) ?? [];
  return file === undefined
    ? { path: canonicalPath(argument) }
    : { path: canonicalPath(file), line: Number(line) };
}

export function chooseProject(paths: string[], config: string | undefined): ChosenProject {
  const include = paths.map(parseSelector);
  if (config !== undefined) {
    const configFile = canonicalPath(config);
    if (!existsSync(configFile))
      throw new InsituError(`There is no config file at ${configFile}.`, {
        fix: 'Check the path after --config.',
      });
    const folder = path.dirname(configFile);
    const root = [...foldersUpFrom(folder)].find((each) => existsSync(path.join(each, 'package.json')));
    return { root: root ?? folder, configFile, include };
  }

  const cwd = canonicalPath('.');
  const folders = include.flatMap((each) => {
    const stats = statSync(each.path, { throwIfNoEntry: false });
    return stats ? [stats.isDirectory() ? each.path : path.dirname(each.path)] : [];
  });
  const [root, ...others] = new Set((folders.length > 0 ? folders : [cwd]).map(findProjectRoot));
  if (root === undefined) {
    throw new InsituError(`There is no React Native project in or above ${folders[0] ?? cwd}.`, {
      fix: "Run Insitu from your app's folder.",
    });
  }
  if (others.length > 0) {
    throw new InsituError(`These paths belong to different apps: ${[root, ...others].join(', ')}.`, {
      fix: 'Run one app at a time.',
    });
  }
  return { root, configFile: undefined, include };
}

/** For when nothing was found: in a monorepo's root, that is the likely reason. */
export function nestedAppsHint(root: string): string[] {
  const { files, nestedProjects } = surveyProject(root);
  const apps = files.length > 0 ? [] : nestedProjects.map((folder) => relativePath(process.cwd(), folder));
  return apps.length > 0 ? [`Apps in this folder have their own tests. Name one: ${apps.join(', ')}.`] : [];
}
