// A report may come from anywhere, so nothing in a stored change can lead outside the project's baselines.
import * as v from 'valibot';
import { isBaselinePath } from '../../common/baselines.ts';
import { REVIEW_FORMAT, type Change } from '../../common/review.ts';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const hash = v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/));
const picture = v.object({ hash, width: count, height: count });
const text = v.optional(v.string());

const change = v.object({
  id: v.string(),
  revision: v.string(),
  kind: v.picklist(['changed', 'new', 'unstable', 'stale']),
  state: v.picklist(['pending', 'accepted', 'rejected']),
  time: v.number(),
  baseline: v.string(),
  file: v.string(),
  line: v.optional(count),
  test: v.optional(v.object({ id: v.string(), titles: v.array(v.string()) })),
  name: v.string(),
  target: v.string(),
  variant: text,
  expected: v.optional(picture),
  actual: v.optional(picture),
  diff: v.optional(picture),
  frames: v.optional(v.array(picture)),
  thumbnail: v.optional(picture),
  changedPixels: v.optional(count),
  share: v.optional(v.number()),
  regions: v.optional(v.array(v.object({ x: count, y: count, width: count, height: count }))),
  note: text,
  fileHash: text,
  replaced: v.optional(hash),
});

const stored = v.pipe(v.string(), v.parseJson(), v.looseObject({ format: v.literal(REVIEW_FORMAT) }));

export function parseChange(json: string): Change | undefined {
  const file = v.safeParse(stored, json);
  const result = v.safeParse(change, file.success ? file.output : undefined);
  return result.success && isBaselinePath(result.output.baseline, result.output.file)
    ? result.output
    : undefined;
}
