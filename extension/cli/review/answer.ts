// Carries out a decision that a page has posted.
import { existsSync } from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { canonicalPath, isInside } from '../../common/paths.ts';
import type { Change, Decision, DecisionOutcome } from '../../common/review.ts';
import type { HostMessage } from '../../common/reviewMessages.ts';
import { decide } from '../../engine/review/decisions.ts';
import type { Served } from './report.ts';

const schema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    type: v.literal('decide'),
    request: v.number(),
    decision: v.object({
      action: v.picklist(['accept', 'reject', 'undo']),
      changes: v.array(v.object({ id: v.string(), revision: v.string() })),
      force: v.optional(v.boolean()),
    }),
  }),
);

/** Nothing, if the text is not a decision. */
export function answer(served: Served, text: string): HostMessage[] | undefined {
  const { store } = served;
  const parsed = v.safeParse(schema, text);
  if (!parsed.success) return undefined;
  const { request, decision } = parsed.output;
  const outcomes = decision.changes.flatMap((shown): DecisionOutcome[] => {
    const change = store.get(shown.id);
    const message = change && objectionTo(served, decision.action, change);
    if (message) return [{ id: shown.id, status: 'failed', message }];
    return decide(store, { ...decision, changes: [shown] });
  });
  return [
    { type: 'update', changes: decision.changes.flatMap(({ id }) => store.get(id) ?? []) },
    { type: 'decided', request, outcomes },
  ];
}

function objectionTo(
  { store, summary }: Served,
  action: Decision['action'],
  change: Change,
): string | undefined {
  const { root } = store;
  if (action === 'reject') return undefined;
  // A report may come from anywhere, and name a path through a linked package.
  if (summary && !isInside(root, canonicalPath(path.join(root, change.baseline))))
    return `A link leads ${change.baseline} out of ${root}, and a report may write only inside the project.`;
  // A report of another app or branch would leave baselines that belong to nothing.
  if (action === 'accept' && change.kind !== 'stale' && !existsSync(path.join(root, change.file)))
    return `There is no ${change.file} in ${root}. Check out the branch that was tested.`;
  return undefined;
}
