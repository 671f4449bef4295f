import { statSync } from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { relativePath } from './paths.ts';
import { readText } from './text.ts';

/** The .gitignore files in force, outermost first. */
export type Rules = { folder: string; patterns: Ignore }[];

export function withRulesOf(folder: string, outer: Rules): Rules {
  const file = path.join(folder, '.gitignore');
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return outer;
  return [...outer, { folder, patterns: ignore({ ignorecase: false }).add(readText(file)) }];
}

/** As in git, the innermost file that has a say wins. */
export function isIgnored(rules: Rules, target: string, suffix: '/' | ''): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(relativePath(folder, target) + suffix);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Whether the .gitignore files from `top` down leave out this folder, or one that holds it. */
export function isIgnoredBelow(top: string, folder: string): boolean {
  let rules: Rules = [];
  let current = top;
  for (const name of relativePath(top, folder).split('/').filter(Boolean)) {
    rules = withRulesOf(current, rules);
    current = path.join(current, name);
    if (isIgnored(rules, current, '/')) return true;
  }
  return false;
}
