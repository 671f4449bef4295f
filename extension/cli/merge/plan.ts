// How to tell that shards belong to one run, whichever machines and folders they ran in.
import { spawnSync } from 'node:child_process';
import { readIfThere, sha256 } from '../../common/files.ts';
import { relativePath } from '../../common/paths.ts';
import { withoutBom } from '../../common/text.ts';
import type { Engine } from '../../engine/engine.ts';
import type { RunRequest } from '../../engine/model.ts';
import type { Shard } from '../../engine/selection/shard.ts';
import type { Plan } from './format.ts';

const GIT_TIMEOUT = 10_000;

export interface ShardedRun {
  root: string;
  engine: Engine;
  request: RunRequest;
  shard: Shard;
  /** The default one when absent. */
  targets: string[] | undefined;
}

/** Git may check out other line ends on Windows. A missing file has the hash of an empty one. */
export function textHash(file: string): string {
  return sha256(withoutBom(readIfThere(file)?.toString() ?? '').replaceAll('\r\n', '\n'));
}

export async function planOf({ root, engine, request, targets }: ShardedRun): Promise<Plan> {
  const nameOf = (file: string): string => relativePath(root, file).normalize('NFC');
  const hashOf = (lines: string[]): string => sha256(lines.sort().join('\n'));
  const { include, text, tags = [] } = request;
  const plan: Plan = {
    commit: commitOf(root),
    selection: hashOf([
      ...include.map(({ path, line }) => `path ${nameOf(path)}:${line ?? ''}`),
      ...tags.map((tag) => `tag ${tag}`),
      `title ${text ?? ''}`,
    ]),
    hasCoverage: request.coverage ?? false,
    targets: [],
  };
  for (const wanted of new Set(targets ?? [undefined])) {
    // The run fails in the same way, and says why.
    const found = await engine.filesToSplit({ ...request, target: wanted }).catch(() => undefined);
    const name = found?.target ?? wanted;
    const tests = found && hashOf(found.files.map((file) => `${nameOf(file)} ${textHash(file)}`));
    if (name !== undefined) plan.targets.push({ name, tests });
  }
  return plan;
}

function commitOf(root: string): string | undefined {
  const git = spawnSync('git', ['rev-parse', 'HEAD'], { cwd: root, encoding: 'utf8', timeout: GIT_TIMEOUT });
  return git.status === 0 ? git.stdout.trim() : undefined;
}
