// Whether a set of shards is one run, and all of it. Each target is split on its own, and may have had its own jobs.
import { InsituError } from '../../common/errors.ts';
import type { StoredShard } from './readShards.ts';

const LISTED = 10;
const ONE_RUN = 'Merge the shards of one run, and delete those that are left from another.';

export function assertOneRun(shards: StoredShard[]): void {
  assertAlike(shards, 'ran on different commits', ({ plan }) => plan.commit);
  for (const [target, group] of byTarget(shards)) {
    assertAlike(group, 'are of different splits', ({ shard }) => shard.count);
    assertAlike(group, 'ran with different paths, titles or tags', ({ plan }) => plan.selection);
    assertAlike(group, 'differ in --coverage', ({ plan }) => plan.hasCoverage);
    assertAlike(
      group,
      'saw different test files',
      ({ plan }) => plan.targets.find(({ name }) => name === target)?.tests,
    );
    for (const [first, second] of Map.groupBy(group, ({ shard }) => shard.index).values()) {
      if (!first || !second) continue;
      throw new InsituError(
        `Shard ${numberOf(first)} of ${target} is there twice: in ${first.folder} and in ${second.folder}.`,
        { fix: 'Delete one of them.' },
      );
    }
  }
}

/** A sentence for each target that lacks a shard. No shard knows of the `wanted` targets that other jobs ran. */
export function gapsIn(shards: StoredShard[], wanted: string[]): string[] {
  const groups = byTarget(shards);
  const absent = [...new Set(wanted)].filter((target) => !groups.has(target));
  return [
    ...absent.map((target) => `There is no shard of ${target}.`),
    ...[...groups].flatMap(([target, group]) => {
      const count = group[0]?.shard.count ?? 0;
      const there = new Set(group.map(({ shard }) => shard.index));
      const missing: string[] = [];
      for (let index = 1; index <= count && missing.length < LISTED; index += 1)
        if (!there.has(index)) missing.push(`${index}/${count}`);
      if (missing.length === 0) return [];
      const more = count - there.size - missing.length;
      const list = missing.join(', ') + (more > 0 ? ` and ${more} more` : '');
      return missing.length === 1
        ? `Shard ${list} of ${target} is missing.`
        : `Shards ${list} of ${target} are missing.`;
    }),
  ];
}

export function numberOf({ shard }: StoredShard): string {
  return `${shard.index}/${shard.count}`;
}

export function byTarget(shards: StoredShard[]): Map<string, StoredShard[]> {
  const groups = new Map<string, StoredShard[]>();
  for (const shard of shards)
    for (const { name } of shard.plan.targets) groups.set(name, [...(groups.get(name) ?? []), shard]);
  return groups;
}

/** A shard that does not know the value agrees with any. */
function assertAlike(
  shards: StoredShard[],
  difference: string,
  valueOf: (shard: StoredShard) => unknown,
): void {
  const [first, ...others] = shards.filter((shard) => valueOf(shard) !== undefined);
  const other = first && others.find((shard) => valueOf(shard) !== valueOf(first));
  if (!other) return;
  throw new InsituError(
    `Shard ${numberOf(first)} in ${first.folder} and shard ${numberOf(other)} in ${other.folder} ${difference}.`,
    { fix: ONE_RUN },
  );
}
