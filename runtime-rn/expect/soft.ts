import { StepCancelled } from '../elements/step.ts';
import { currentTest } from '../runner/currentTest.ts';

const MODIFIERS = new Set<unknown>(['not', 'resolves', 'rejects']);

/** The same assertion, whose failure is recorded and not thrown. Outside a test there is nothing to record it on. */
export function softened(assertion: object, test = currentTest()): object {
  if (!test) return assertion;
  const record = (error: unknown): void => {
    if (error instanceof StepCancelled) throw error;
    test.record(error);
  };
  return new Proxy(assertion, {
    get(target, key): unknown {
      const member: unknown = Reflect.get(target, key);
      if (MODIFIERS.has(key)) return softened(member as object, test);
      if (typeof member !== 'function') return member;
      return (...args: unknown[]) => {
        try {
          const result = member.apply(target, args) as Partial<Promise<void>> | undefined;
          // chai's assertions throw for a property that they lack, unless they are asked with `in`.
          if (!result || !('then' in result)) return undefined;
          // Not before the test asks, so that one which is not awaited is still found out.
          return { then: (...next: []) => result.then?.(undefined, record).then(...next) };
        } catch (error) {
          record(error);
          return undefined;
        }
      };
    },
  });
}
