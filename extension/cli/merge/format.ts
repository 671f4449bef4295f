// What one shard leaves for `insitu merge-reports`: a review store, with `shard.json` in it.
// It is a stored format (docs/ci.md). It is written through these schemas too, so it holds only what they name.
import * as v from 'valibot';
import type { Coverage } from '../../common/coverage.ts';
import type { FailureKind } from '../../engine/model.ts';
import type { FileReport } from '../reporters/recording.ts';

export const SHARDS_FOLDER = 'shards';
export const MANIFEST = 'shard.json';
export const GENERATOR = 'react-native-insitu';
/** Raise it, with a migration, when an earlier shard could no longer be read. */
export const SHARD_FORMAT = 1;

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
/** In ms, and no more than a Date can hold. */
const time = v.pipe(v.number(), v.maxValue(8e15), v.minValue(-8e15));
const text = v.optional(v.string());
const texts = v.array(v.string());
const position = { line: v.number(), column: v.number() };

export const envelopeSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.looseObject({ generator: v.literal(GENERATOR), format: v.number() }),
);

/** What the shards of one run have in common. */
const planSchema = v.object({
  commit: text,
  /** A hash of the flags and paths that choose tests. */
  selection: v.string(),
  hasCoverage: v.boolean(),
  /** `tests` is a hash of the test files of all shards. It is absent if the run broke before it found them. */
  targets: v.array(v.object({ name: v.string(), tests: text })),
});

export type Plan = v.InferOutput<typeof planSchema>;

export const headSchema = v.object({
  shard: v.pipe(
    v.object({ index: count, count }),
    v.check(({ index, count: all }) => index >= 1 && index <= all),
  ),
  plan: planSchema,
  status: v.picklist(['passed', 'failed', 'cancelled']),
  startedAt: time,
  duration: time,
  unmatched: texts,
  /** Why the run could not be carried out. */
  problem: text,
  /** The ids of the changes in the store. */
  changes: texts,
});

export type Head = v.InferOutput<typeof headSchema>;

/** The results' way from one machine into the format, or from there to another. */
interface Translation {
  /** In the format a path starts at the project, and has forward slashes. */
  path: (file: string) => string;
  message: (message: string) => string;
  /** In the format a picture is its hash. */
  picture: (picture: string) => string | undefined;
}

export interface Results {
  files: FileReport[];
  /** One for each target. In the format, a file's `version` is the hash of its text. */
  coverage: Coverage[];
}

export function resultsSchema(translation: Translation): v.GenericSchema<unknown, Results> {
  const path = v.pipe(v.string(), v.transform(translation.path));
  const location = v.object({ file: path, ...position });
  const failure = v.object({
    // A later release may know more kinds, and none is treated differently here.
    kind: v.custom<FailureKind>((kind) => typeof kind === 'string'),
    message: v.pipe(v.string(), v.transform(translation.message)),
    location: v.optional(location),
    frames: v.array(
      v.variant('kind', [
        v.object({ kind: v.literal('source'), name: text, location }),
        v.object({ kind: v.literal('folded'), count }),
      ]),
    ),
    diff: v.optional(v.object({ expected: v.string(), actual: v.string() })),
    change: v.optional(
      v.object({
        id: v.string(),
        revision: v.string(),
        kind: v.picklist(['changed', 'new', 'unstable', 'stale']),
      }),
    ),
  });
  const test = v.object({
    id: v.string(),
    title: v.string(),
    ancestorTitles: texts,
    suiteIds: texts,
    tags: v.optional(texts),
    position: v.optional(v.object(position)),
    subtestOf: v.optional(v.object({ testId: v.string(), parentId: v.string() })),
    variant: text,
  });
  const result = v.object({
    status: v.picklist(['passed', 'failed', 'skipped', 'todo', 'not-run']),
    duration: time,
    retries: count,
    failures: v.array(failure),
    reason: text,
    picture: v.optional(v.pipe(v.string(), v.transform(translation.picture))),
  });
  const place = { target: v.string(), file: path };
  const log = v.object({
    type: v.literal('log'),
    ...place,
    test: v.optional(test),
    level: v.picklist(['log', 'info', 'warn', 'error', 'debug']),
    text: v.string(),
    location: v.optional(location),
  });
  const file = v.object({
    ...place,
    startedAt: time,
    duration: time,
    tests: v.array(v.object({ test, result })),
    logs: v.array(log),
    failures: v.array(failure),
  });
  return v.object({ files: v.array(file), coverage: v.array(coverageSchema(path)) });
}

function coverageSchema(path: v.GenericSchema<string>): v.GenericSchema<unknown, Coverage> {
  // An `else` that is not written has a place with no line.
  const point = v.custom<{ line: number; column: number }>((value) =>
    v.is(v.partial(v.object(position)), value),
  );
  const span = v.object({ start: point, end: point });
  const percentage = v.optional(v.number());
  return v.object({
    files: v.array(
      v.object({
        path,
        version: v.string(),
        statementMap: v.record(v.string(), span),
        fnMap: v.record(v.string(), v.object({ name: v.string(), decl: span, loc: span, line: count })),
        branchMap: v.record(
          v.string(),
          v.object({ type: v.string(), loc: span, locations: v.array(span), line: count }),
        ),
        visits: v.array(v.object({ testFile: path, hits: v.record(v.string(), count) })),
      }),
    ),
    thresholds: v.object({
      statements: percentage,
      branches: percentage,
      functions: percentage,
      lines: percentage,
      perFile: v.optional(v.boolean()),
    }),
  });
}
