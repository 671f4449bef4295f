import { isInside } from './paths.ts';

export interface FileChange {
  path: string;
  kind: 'added' | 'modified' | 'removed';
}

/** The test files that a save bears on. */
export type Affected = string[] | 'all';

/** The part of what was asked for that lies in these files. An empty `include` asks for everything. */
export function narrow<Selector extends { path: string }>(
  include: Selector[],
  files: string[],
): (Selector | { path: string })[] {
  return files.flatMap((path) =>
    include.length === 0
      ? [{ path }]
      : include.filter((each) => isInside(each.path, path)).map((each) => ({ ...each, path })),
  );
}
