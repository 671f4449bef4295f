// Detox's `waitFor`: the locator matchers, with a time limit of their own or with scrolling.
import { requireMatcher } from '../elements/by.ts';
import { queryOf, requireNumber } from '../elements/locator.ts';
import { Query } from '../elements/query.ts';
import { Scrolling } from '../elements/scrolling.ts';
import { Unmet, step } from '../elements/step.ts';
import type { Direction, Locator, PendingWait, WaitForMatchers } from '../types/elements.ts';
import { judge, locatorChecks, waitsForIdle, type Check } from './locatorMatchers.ts';

function pendingWait(query: Query, check: Check, isNegated: boolean): PendingWait {
  const name = `waitFor(${query.toString()})${isNegated ? '.not' : ''}.${check.call}`;

  // It counts as a step from the start, so that one which is never finished or awaited fails its test.
  let begin: (work: Parameters<typeof step<void>>[1]) => void;
  const outcome = step(
    name,
    (current) => new Promise<void>((resolve) => (begin = (work) => resolve(work(current)))),
  );
  const run = (work: Parameters<typeof step<void>>[1]): Promise<void> => {
    begin(work);
    return outcome;
  };

  const within = (timeout?: number): Promise<void> =>
    run(async (current) => {
      const limit = timeout === undefined ? undefined : requireNumber(timeout, 'The timeout');
      await current.until(() => judge(query, check, isNegated), {
        idle: waitsForIdle(check, isNegated),
        timeout: limit,
      });
    });

  const whileScrolling = (list: Query, distance: number, direction: Direction): Promise<void> =>
    run(async (current) => {
      requireNumber(distance, 'The distance');
      for (;;) {
        const scrolling = await Scrolling.reach(current, list, direction);
        const verdict = judge(query, check, isNegated);
        if (!(verdict instanceof Unmet)) return;
        if (!(await scrolling.by(distance)))
          throw current.error(
            `failed at the end of ${list.toString()}: ${verdict.reason()}`,
            'AssertionError',
          );
      }
    });

  return {
    withTimeout: within,
    whileElement(matcher) {
      const list = new Query(requireMatcher(matcher, 'whileElement()'));
      return { scroll: (distance, direction = 'down') => whileScrolling(list, distance, direction) };
    },
    then: (onFulfilled, onRejected) => within().then(onFulfilled, onRejected),
  };
}

export function waitFor(locator: Locator): WaitForMatchers {
  const query = queryOf(locator, 'waitFor()');
  const matchers = (isNegated: boolean): object =>
    Object.fromEntries(
      Object.entries<(...args: never[]) => Check>(locatorChecks).map(([name, createCheck]) => [
        name,
        (...args: never[]) => pendingWait(query, createCheck(...args), isNegated),
      ]),
    );
  return { ...matchers(false), not: matchers(true) } as WaitForMatchers;
}
