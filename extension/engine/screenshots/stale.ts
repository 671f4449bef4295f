// Baselines that no test asks for any more.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { namesIn, readIfThere, sha256 } from '../../common/files.ts';
import { relativePath } from '../../common/paths.ts';
import { isTestFile } from '../../common/project.ts';
import type { Change } from '../../common/review.ts';
import type { ReviewStore } from '../review/store.ts';
import { evidenceOfStale } from './findings.ts';

interface StaleSource {
  testFile: string;
  /** Of the test file as it was run, or '' if it is gone. */
  fileHash: string;
  target: string;
}

export function baselinesIn(folder: string): string[] {
  return namesIn(folder).filter((name) => name.endsWith('.png'));
}

export async function noteStale(store: ReviewStore, file: string, source: StaleSource): Promise<Change[]> {
  const bytes = readIfThere(file);
  if (!bytes) return [];
  const { testFile, fileHash, target } = source;
  const baseline = relativePath(store.root, file);
  const known = store.changeTo(baseline);
  // Someone who chose to keep it is not asked again at each run.
  if (known?.kind === 'stale' && known.state !== 'accepted' && known.expected?.hash === sha256(bytes))
    return [store.save({ ...known, fileHash })];
  const [stem = '', variant] = path.basename(file, '.png').split('@');
  const name = stem.replace(/\.[0-9a-f]{8}$/, '');
  const place = { baseline, file: relativePath(store.root, testFile), name, target, variant, fileHash };
  return [store.add({ ...(await evidenceOfStale(store, bytes)), ...place })];
}

/** For a `__screenshots__` folder: the baselines of test files that are gone. Other tools use that name too. */
export async function noteOrphans(store: ReviewStore, baselinesFolder: string): Promise<Change[]> {
  const changes: Change[] = [];
  for (const name of namesIn(baselinesFolder).filter(isTestFile)) {
    const testFile = path.join(baselinesFolder, '..', name);
    if (existsSync(testFile)) continue;
    for (const target of namesIn(path.join(baselinesFolder, name))) {
      const folder = path.join(baselinesFolder, name, target);
      for (const picture of baselinesIn(folder))
        changes.push(
          ...(await noteStale(store, path.join(folder, picture), { testFile, fileHash: '', target })),
        );
    }
  }
  return changes;
}
