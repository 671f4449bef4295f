import { stringify } from '@vitest/utils/display';
import { describePattern, matchesPattern } from '../elements/by.ts';
import { listViews } from '../elements/explain.ts';
import { queryOf } from '../elements/locator.ts';
import type { Query } from '../elements/query.ts';
import { Unmet, step } from '../elements/step.ts';
import { isEnabled, valueOf, visibility } from '../elements/views.ts';
import type { View } from '../platform/screen.ts';
import type { LocatorMatchers, Rect, TextPattern } from '../types/elements.ts';

/** Layout is rounded to pixels, which are not whole points. */
const LAYOUT_TOLERANCE = 1;

export interface Check {
  /** The matcher's call, for messages. */
  call: string;
  holds(query: Query): true | Unmet;
  /** Not simply the opposite of `holds`: a locator that is ambiguous, or finds nothing, may satisfy neither. */
  doesNotHold(query: Query): true | Unmet;
  /** It is about something not being there, which only an idle app can show. */
  isNegative?: boolean;
}

/** A check of one view, which has to be there either way. With `holds` undefined it fails either way too. */
function ofOneView(
  call: string,
  look: (view: View) => { holds: boolean | undefined; found: string; diff?: Unmet['diff'] },
): Check {
  const verdict = (wanted: boolean) => (query: Query) => {
    const view = query.findOne();
    if (view instanceof Unmet) return view;
    const { holds, found, diff } = look(view);
    return holds === wanted || new Unmet(() => found, wanted ? diff : undefined);
  };
  return { call, holds: verdict(true), doesNotHold: verdict(false) };
}

function ofText(
  name: string,
  what: string,
  read: (view: View) => string | undefined,
): (pattern: TextPattern) => Check {
  return (pattern) =>
    ofOneView(`${name}(${describePattern(pattern, name)})`, (view) => {
      const text = read(view);
      const found = text === undefined ? `it has no ${what}.` : `its ${what} is '${text}'.`;
      return {
        holds: matchesPattern(text, pattern),
        found,
        diff: { expected: String(pattern), actual: text ?? '' },
      };
    });
}

function negated(check: Check, call: string): Check {
  return {
    call,
    holds: (query) => check.doesNotHold(query),
    doesNotHold: (query) => check.holds(query),
    isNegative: true,
  };
}

function toBeVisible(percent?: number): Check {
  if (percent !== undefined && !(percent >= 1 && percent <= 100))
    throw new TypeError('toBeVisible() takes a percentage from 1 to 100.');
  return {
    call: `toBeVisible(${percent ?? ''})`,
    holds(query) {
      const view = query.findOne();
      return view instanceof Unmet ? view : visibility(view, percent);
    },
    doesNotHold: (query) =>
      query.findAll().every((view) => visibility(view, percent) !== true) ||
      new Unmet(() => 'it is visible.'),
  };
}

function toExist(): Check {
  return {
    call: 'toExist()',
    holds: (query) => query.findAll().length > 0 || (query.findOne() as Unmet),
    doesNotHold: (query) =>
      query.findAll().length === 0 || new Unmet(() => `it exists:\n${listViews(query.findAll())}`),
  };
}

function toHaveCount(count: number): Check {
  if (!Number.isInteger(count) || count < 0)
    throw new TypeError('toHaveCount() needs a whole number from 0 up.');
  const verdict = (wanted: boolean) => (query: Query) => {
    const views = query.findAll();
    if ((views.length === count) === wanted) return true;
    if (views.length === 0) return query.findOne() as Unmet;
    return new Unmet(() => `the count is ${views.length}:\n${listViews(views)}`, {
      expected: String(count),
      actual: String(views.length),
    });
  };
  return {
    call: `toHaveCount(${count})`,
    holds: verdict(true),
    doesNotHold: verdict(false),
    isNegative: count === 0,
  };
}

function toHaveLayout(layout: Partial<Rect>): Check {
  const wanted = Object.entries(layout) as [keyof Rect, number][];
  if (
    wanted.length === 0 ||
    wanted.some(([key, value]) => !['x', 'y', 'width', 'height'].includes(key) || typeof value !== 'number')
  ) {
    throw new TypeError('toHaveLayout() needs numbers for some of x, y, width and height.');
  }
  return ofOneView(`toHaveLayout(${JSON.stringify(layout)})`, ({ frame }) => {
    const isClose = ([key, value]: [keyof Rect, number]): boolean =>
      Math.abs(frame[key] - value) <= LAYOUT_TOLERANCE;
    const actual = Object.fromEntries(
      wanted.map((entry) => [entry[0], isClose(entry) ? entry[1] : Math.round(frame[entry[0]] * 10) / 10]),
    );
    const print = (value: object): string => stringify(value, 2, { printBasicPrototype: false });
    return {
      holds: wanted.every(isClose),
      found: `its layout is ${JSON.stringify(actual)}.`,
      diff: { expected: print(layout), actual: print(actual) },
    };
  });
}

const toHaveTextValue = ofText('toHaveValue', 'value', (view) => valueOf(view)?.toString());

export const locatorChecks: {
  [Name in keyof LocatorMatchers]: (...args: Parameters<LocatorMatchers[Name]>) => Check;
} = {
  toExist,
  toBeVisible,
  toHaveCount,
  toHaveLayout,
  toNotExist: () => negated(toExist(), 'toNotExist()'),
  toBeNotVisible: () => negated(toBeVisible(), 'toBeNotVisible()'),
  toHaveText: ofText('toHaveText', 'text', (view) => view.text),
  toHaveLabel: ofText(
    'toHaveLabel',
    'label',
    (view) => view.label ?? (view.kind === 'text' ? view.text : undefined),
  ),
  toHaveId: ofText('toHaveId', 'testID', (view) => view.testID),
  toHaveValue: (value) => toHaveTextValue(typeof value === 'number' ? String(value) : value),

  toBeEnabled: () =>
    ofOneView('toBeEnabled()', (view) => ({
      holds: isEnabled(view),
      found: isEnabled(view) ? 'it is enabled.' : 'it is disabled.',
    })),
  toBeFocused: () =>
    ofOneView('toBeFocused()', ({ focused }) => ({
      holds: focused,
      found: `it ${focused ? 'has' : 'does not have'} the focus.`,
    })),

  toHaveToggleValue(value) {
    if (typeof value !== 'boolean') throw new TypeError('toHaveToggleValue() needs true or false.');
    return ofOneView(`toHaveToggleValue(${String(value)})`, ({ state: { checked } }) =>
      checked === undefined
        ? { holds: undefined, found: 'it is not a Switch, and has no checked state.' }
        : { holds: checked === value, found: `its value is ${String(checked)}.` },
    );
  },
};

/** What holds is true at once, even in a busy app. That something is not so may only mean "not yet". */
export function waitsForIdle(check: Check, isNegated: boolean): boolean {
  return isNegated !== (check.isNegative ?? false);
}

export function judge(query: Query, check: Check, isNegated: boolean): true | Unmet {
  return isNegated ? check.doesNotHold(query) : check.holds(query);
}

export function assertEventually(subject: unknown, check: Check, isNegated: boolean): Promise<void> {
  const query = queryOf(subject, check.call);
  return step(`expect(${query.toString()})${isNegated ? '.not' : ''}.${check.call}`, async (current) => {
    await current.until(() => judge(query, check, isNegated), { idle: waitsForIdle(check, isNegated) });
  });
}
