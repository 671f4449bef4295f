// Carries out a decision that a page has posted.
import { existsSync } from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import type { DecisionOutcome } from '../../common/review.ts';
import type { HostMessage } from '../../common/reviewMessages.ts';
import { decide } from '../../engine/review/decisions.ts';
import type { ReviewStore } from '../../engine/review/store.ts';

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
export function answer(store: ReviewStore, text: string): HostMessage[] | undefined {
  const message = v.safeParse(schema, text);
  if (!message.success) return undefined;
  const { request, decision } = message.output;
  const outcomes = decision.changes.flatMap((shown): DecisionOutcome[] => {
    const change = decision.action === 'accept' ? store.get(shown.id) : undefined;
    // A report of another app or branch would leave baselines that belong to nothing.
    if (change && change.kind !== 'stale' && !existsSync(path.join(store.root, change.file))) {
      const message = `There is no ${change.file} in ${store.root}. Check out the branch that was tested.`;
      return [{ id: shown.id, status: 'failed', message }];
    }
    return decide(store, { ...decision, changes: [shown] });
  });
  return [
    { type: 'update', changes: decision.changes.flatMap(({ id }) => store.get(id) ?? []) },
    { type: 'decided', request, outcomes },
  ];
}
