import { toProblem } from '../../common/errors.ts';
import type { Requests, ServerOptions } from '../protocol.ts';

type PlanTest = Requests['insitu/planTest'];

export async function answerPlanTest(
  { root, trusted }: ServerOptions,
  { cursor }: PlanTest['params'],
): Promise<PlanTest['result']> {
  if (!trusted)
    return {
      problem: {
        message: "Creating a test runs the app's config, which is not trusted.",
        fix: 'Trust the workspace, then try again.',
      },
    };
  try {
    const { planTest } = await import('../../engine/authoring/newTest.ts');
    return planTest(root, cursor);
  } catch (error) {
    return { problem: toProblem(error) };
  }
}
