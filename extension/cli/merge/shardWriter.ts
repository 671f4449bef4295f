import { rmSync } from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { sumOf, type Coverage } from '../../common/coverage.ts';
import { describeProblem, InsituError, messageOf } from '../../common/errors.ts';
import { readIfThere, writeAtomically } from '../../common/files.ts';
import { relativePath } from '../../common/paths.ts';
import { plural } from '../../common/text.ts';
import type { RunEvent } from '../../engine/model.ts';
import { picturesOf, ReviewStore } from '../../engine/review/store.ts';
import type { Shard } from '../../engine/selection/shard.ts';
import { workFile } from '../../engine/workFolder.ts';
import type { RunReport } from '../reporters/recording.ts';
import {
  GENERATOR,
  MANIFEST,
  resultsSchema,
  SHARD_FORMAT,
  SHARDS_FOLDER,
  type Head,
  type Plan,
} from './format.ts';
import { planOf, textHash, type ShardedRun } from './plan.ts';

export async function openShard(run: ShardedRun): Promise<ShardWriter> {
  return new ShardWriter(run.root, run.shard, await planOf(run));
}

/** Keeps one shard's run for `insitu merge-reports`. */
class ShardWriter {
  private readonly folder: string;
  private readonly root: string;
  private readonly shard: Shard;
  private readonly plan: Plan;
  private readonly changeIds = new Set<string>();

  constructor(root: string, shard: Shard, plan: Plan) {
    this.root = root;
    this.shard = shard;
    this.plan = plan;
    // Each has a name of its own, so that all may be unpacked into one folder.
    const targets = plan.targets.map(({ name }) => name.replace(/[^\w.-]|^\./g, '_')).join('+') || 'shard';
    this.folder = path.join(workFile(root, SHARDS_FOLDER), `${targets}-${shard.index}-of-${shard.count}`);
    // If this run is killed, an earlier one must not pass for it.
    rmSync(this.folder, { recursive: true, force: true });
  }

  onEvent(event: RunEvent): void {
    if (event.type === 'change') this.changeIds.add(event.change.id);
  }

  /** Returns a sentence on where it is. */
  write(report: RunReport, coverage: Coverage[]): string {
    const { root, folder, shard } = this;
    try {
      this.writeFolder(report, coverage);
      return `Shard ${shard.index}/${shard.count} ran ${plural(report.files.length, 'file')}. It is in ${relativePath(root, folder)}, for \`insitu merge-reports\`.`;
    } catch (error) {
      throw new InsituError(`Could not keep the shard's results: ${messageOf(error)}`, {
        fix: `Check that you may write to ${folder}.`,
      });
    }
  }

  private writeFolder(
    { status, startedAt, unmatched, problem, files }: RunReport,
    coverage: Coverage[],
  ): void {
    const { root, folder, shard, plan } = this;
    const [own, store] = [new ReviewStore(root), new ReviewStore(root, folder)];
    const keep = (file: string): string | undefined => {
      const bytes = readIfThere(file);
      return bytes && store.keep(bytes);
    };
    // A retry that passed has withdrawn its change.
    const changes = [...this.changeIds].flatMap((id) => own.get(id) ?? []);
    for (const change of changes) {
      store.save(change);
      for (const { hash } of picturesOf(change)) keep(own.picturePath(hash));
    }

    const head: Head = {
      shard,
      plan,
      status,
      startedAt,
      duration: Date.now() - startedAt,
      unmatched,
      problem: problem && describeProblem(problem),
      changes: changes.map(({ id }) => id),
    };
    const schema = resultsSchema({
      path: (file) => relativePath(root, file),
      message: (message) => message.replaceAll(root + path.sep, ''),
      picture: keep,
    });
    const results = v.parse(schema, { files, coverage: coverage.map(portable) });
    // Last, so that a shard that is cut short counts as missing.
    writeAtomically(
      path.join(folder, MANIFEST),
      JSON.stringify({ generator: GENERATOR, format: SHARD_FORMAT, ...head, ...results }),
    );
  }
}

function portable({ files, thresholds }: Coverage): Coverage {
  return {
    thresholds,
    files: files.map((file) => ({
      ...file,
      version: textHash(file.path),
      visits: Array.from(
        Map.groupBy(file.visits, ({ testFile }) => testFile),
        ([testFile, visits]) => ({ testFile, hits: sumOf(visits) }),
      ),
    })),
  };
}
