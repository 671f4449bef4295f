import { relativePath } from '../../common/paths.ts';

export interface Shard {
  /** From 1 to `count`. */
  index: number;
  count: number;
}

/**
 * Deals the files out in the order of their names, so that a folder of slow tests is spread over all shards.
 * Every machine must come to the same split, so no timing, size, locale or spelling of the disk has a part in it.
 */
export function filesOfShard(root: string, files: string[], { index, count }: Shard): string[] {
  const nameOf = (file: string): string => relativePath(root, file).normalize('NFC');
  const places = new Map(
    files
      .map(nameOf)
      .sort()
      .map((name, place) => [name, place % count]),
  );
  return files.filter((file) => places.get(nameOf(file)) === index - 1);
}
