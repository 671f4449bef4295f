import { describeCall, matchesPattern } from '../elements/by.ts';
import { ViewLocator } from '../elements/locator.ts';
import { Unmet, step } from '../elements/step.ts';
import { visiblePart } from '../elements/views.ts';
import type { TextPattern } from '../types/elements.ts';

interface Check {
  /** The matcher's call, for messages. */
  call: string;
  holds(locator: ViewLocator): true | Unmet;
  /** Not simply the opposite of `holds`: an ambiguous locator satisfies neither. */
  doesNotHold(locator: ViewLocator): true | Unmet;
}

export const locatorChecks: Record<string, (...args: never[]) => Check> = {
  toBeVisible: () => ({
    call: 'toBeVisible()',
    holds(locator) {
      const view = locator.findOne();
      const part = view instanceof Unmet ? view : visiblePart(view);
      return part instanceof Unmet ? part : true;
    },
    doesNotHold: (locator) =>
      locator.findAll().every((view) => visiblePart(view) instanceof Unmet) ||
      new Unmet(() => 'it is visible.'),
  }),

  toHaveText: (pattern: TextPattern) => ({
    call: describeCall('toHaveText', pattern),
    holds(locator) {
      const view = locator.findOne();
      if (view instanceof Unmet) return view;
      const { text } = view;
      const diff = { expected: String(pattern), actual: text };
      return matchesPattern(text, pattern) || new Unmet(() => `its text is '${text}'.`, diff);
    },
    doesNotHold(locator) {
      const view = locator.findOne();
      if (view instanceof Unmet) return view;
      const { text } = view;
      return !matchesPattern(text, pattern) || new Unmet(() => `its text is '${text}'.`);
    },
  }),
};

export function assertEventually(subject: unknown, check: Check, negated: boolean): Promise<void> {
  if (!(subject instanceof ViewLocator)) {
    throw new TypeError(`${check.call} needs a locator, as in expect(element(by.id('title'))).`);
  }
  return step(`expect(${subject.toString()})${negated ? '.not' : ''}.${check.call}`, async (current) => {
    await current.until(() => (negated ? check.doesNotHold(subject) : check.holds(subject)));
  });
}
