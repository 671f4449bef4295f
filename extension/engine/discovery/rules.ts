// What counts as a test file and as a test in it. Plugins can change both.
import { isDeepStrictEqual } from 'node:util';
import picomatch from 'picomatch';
import { relativePath } from '../../common/paths.ts';
import { isTestFile } from '../../common/project.ts';
import type { RunnerSyntax } from '../plugins/public.ts';
import { TAPE_SYNTAX } from '../plugins/tape.ts';

export interface DiscoveryRules {
  globs: string[];
  runners: RunnerSyntax[];
}

export type IsTest = (file: string) => boolean;

/** The same files as `isTestFile`. */
export const DEFAULT_GLOBS = [
  '**/*.insitu{,.android,.ios,.native,.web}.{ts,tsx,js,jsx}',
  '**/*.testify{,.android,.ios,.native,.web}.{tsx,jsx}',
];

/** Those of a project with no plugins of its own, known without running anything. */
export const DEFAULT_RULES: DiscoveryRules = { globs: DEFAULT_GLOBS, runners: [TAPE_SYNTAX] };

export function testFileMatcher(root: string, { globs }: DiscoveryRules): IsTest {
  if (isDeepStrictEqual(globs, DEFAULT_GLOBS)) return isTestFile;
  const patterns = globs.map((glob) => ({
    leavesOut: glob.startsWith('!'),
    matches: picomatch([glob.replace(/^!?(\.\/)?/, '')], { dot: true }),
  }));
  return (file) => {
    if (!/\.[cm]?[jt]sx?$/.test(file)) return false;
    const name = relativePath(root, file);
    return patterns.findLast(({ matches }) => matches(name))?.leavesOut === false;
  };
}
