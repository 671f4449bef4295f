import * as v from 'valibot';
import type { LaunchOptions } from '../../../runtime-rn/protocol.ts';
import { failureAt } from '../failureAt.ts';
import type { Failure, TestFile } from '../model.ts';
import type { Controls } from '../targets/target.ts';

const schema = v.strictObject({
  delete: v.optional(v.boolean()),
  permissions: v.optional(v.record(v.string(), v.string())),
  launchArgs: v.optional(v.record(v.string(), v.union([v.string(), v.number(), v.boolean()]))),
});

const EXAMPLE = "{ delete: true, permissions: { camera: 'YES' }, launchArgs: { mode: 'demo' } }";

/** What a file asks its app to be started with, or why it cannot have that. */
export function launchOptionsOf(
  { path, launch }: TestFile,
  controls: Controls | undefined,
): { options: LaunchOptions } | { failure: Failure } {
  if (!launch) return { options: {} };
  const location = { file: path, ...launch.position };
  const fail = (reason: string): { failure: Failure } => ({
    failure: failureAt('load', `\`export const launch\` ${reason}`, location),
  });

  if (launch.value === undefined)
    return fail(`is read before the file runs, so it must be a literal, such as ${EXAMPLE}.`);
  const result = v.safeParse(schema, launch.value);
  if (!result.success)
    return fail(`has a wrong \`${v.getDotPath(result.issues[0]) ?? 'value'}\`. It looks like ${EXAMPLE}.`);
  const refusal = controls ? controls.refusalOf(result.output) : 'Insitu does not start an external app.';
  return refusal === undefined ? { options: result.output } : fail(`cannot be applied. ${refusal}`);
}
