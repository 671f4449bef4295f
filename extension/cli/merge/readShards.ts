import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { InsituError } from '../../common/errors.ts';
import { readIfThere, sha256 } from '../../common/files.ts';
import type { Change } from '../../common/review.ts';
import { picturesOf, ReviewStore } from '../../engine/review/store.ts';
import {
  envelopeSchema,
  headSchema,
  MANIFEST,
  resultsSchema,
  SHARD_FORMAT,
  type Head,
  type Results,
} from './format.ts';

/** Its paths lead into this machine's copy of the project, and its failure pictures into its own folder. */
export interface StoredShard extends Omit<Head, 'changes'>, Results {
  folder: string;
  store: ReviewStore;
  changes: Change[];
}

/** Every shard in or below these folders. */
export function readShards(root: string, folders: string[]): StoredShard[] {
  const found = new Set(folders.flatMap(shardFoldersIn));
  return [...found]
    .sort()
    .map((folder) => readShard(root, folder))
    .sort((a, b) => a.shard.index - b.shard.index);
}

function shardFoldersIn(folder: string): string[] {
  const stats = statSync(folder, { throwIfNoEntry: false });
  const found = stats?.isDirectory() ? search(folder) : [];
  if (found.length > 0) return found;
  throw new InsituError(
    stats?.isFile() ? `${folder} is a file, and a shard is a folder.` : `There is no shard in ${folder}.`,
    {
      fix: 'Each `insitu run --shard` leaves a folder in .insitu/shards. Gather those, and name the folder that holds them.',
    },
  );
}

function search(folder: string): string[] {
  if (existsSync(path.join(folder, MANIFEST))) return [folder];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !['node_modules', '.git'].includes(entry.name))
    .flatMap(({ name }) => search(path.join(folder, name)));
}

function readShard(root: string, folder: string): StoredShard {
  const damage = (what: string): InsituError =>
    new InsituError(`The shard in ${folder} is damaged: ${what}.`, {
      fix: 'Download it again, or run it again.',
    });
  const envelope = v.safeParse(envelopeSchema, readIfThere(path.join(folder, MANIFEST))?.toString());
  if (!envelope.success) throw damage(`${MANIFEST} is cut short, or is not Insitu's`);
  const { format } = envelope.output;
  if (format > SHARD_FORMAT) {
    throw new InsituError(
      `A newer Insitu wrote the shard in ${folder}: its format is ${format}, and this one reads ${SHARD_FORMAT}.`,
      { fix: 'Update react-native-insitu.' },
    );
  }
  const parse = <T>(schema: v.GenericSchema<unknown, T>): T => {
    const result = v.safeParse(schema, envelope.output, { abortEarly: true });
    if (result.success) return result.output;
    throw damage(`\`${v.getDotPath(result.issues[0]) ?? ''}\` in ${MANIFEST} is not valid`);
  };

  const store = new ReviewStore(root, folder);
  const picture = (hash: string): string => {
    const bytes = /^\w+$/.test(hash) ? readIfThere(store.picturePath(hash)) : undefined;
    if (!bytes || sha256(bytes) !== hash) throw damage(`pictures/${hash}.png is missing or has changed`);
    return store.picturePath(hash);
  };
  const head = parse(headSchema);
  const changes = head.changes.map((id) => {
    const change = store.get(id);
    if (!change) throw damage(`changes/${id}.json is missing or not valid`);
    for (const { hash } of picturesOf(change)) picture(hash);
    return change;
  });
  const results = parse(resultsSchema({ path: (file) => path.join(root, file), message: String, picture }));
  return { ...head, ...results, folder, store, changes };
}
