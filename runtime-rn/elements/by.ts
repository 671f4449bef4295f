import { distance } from 'fastest-levenshtein';
import type { View } from '../platform/screen.ts';
import type { By, Matcher, RoleOptions, TextPattern, ViewState } from '../types/elements.ts';
import { refuseDetoxCalls } from '../unsupported.ts';
import { ariaRole, lineage, nameOf, roleOf } from './views.ts';

/** Picks from all the views on the screen, keeping their order. */
type Select = (views: View[]) => View[];

const STATES: (keyof ViewState)[] = ['disabled', 'checked', 'selected', 'expanded', 'busy'];
const MAX_NEAREST = 3;

/** Detox's names for kinds of view. */
const SEMANTIC_TYPES: Record<View['kind'], string[]> = {
  text: ['text'],
  input: ['input-field'],
  switch: ['switch'],
  image: ['image'],
  scroll: ['scrollview', 'list'],
  view: [],
};

export class ViewMatcher implements Matcher {
  readonly description: string;
  readonly select: Select;
  /** For when nothing matches: the views that came closest. */
  readonly nearest: Select;

  constructor(description: string, select: Select, nearest: Select = () => []) {
    this.description = description;
    this.select = select;
    this.nearest = nearest;
  }

  and(other: Matcher): Matcher {
    return this.narrow('and', other, (view, others) => others.has(view));
  }

  withAncestor(other: Matcher): Matcher {
    return this.narrow('withAncestor', other, (view, others) =>
      lineage(view).some((each) => each !== view && others.has(each)),
    );
  }

  withDescendant(other: Matcher): Matcher {
    const holds = (view: View, others: Set<View>): boolean =>
      view.children.some((child) => others.has(child) || holds(child, others));
    return this.narrow('withDescendant', other, holds);
  }

  private narrow(name: string, other: Matcher, keeps: (view: View, others: Set<View>) => boolean): Matcher {
    const { description, select } = requireMatcher(other, `${name}()`);
    return new ViewMatcher(
      `${this.description}.${name}(${description})`,
      (views) => {
        const others = new Set(select(views));
        return this.select(views).filter((view) => keeps(view, others));
      },
      (views) => {
        const halfWay = this.select(views);
        return halfWay.length > 0 ? halfWay.slice(0, MAX_NEAREST) : this.nearest(views);
      },
    );
  }
}

export function requireMatcher(matcher: Matcher, call: string): ViewMatcher {
  if (matcher instanceof ViewMatcher) return matcher;
  throw new TypeError(`${call} needs a matcher, such as by.id('save').`);
}

/** A string must be equal; a regular expression may match any part. */
export function matchesPattern(text: string | undefined, pattern: TextPattern): boolean {
  // `search` ignores the position that a global expression remembers.
  return typeof pattern === 'string' ? text === pattern : text !== undefined && text.search(pattern) !== -1;
}

/** As the user wrote it. Throws for anything but a pattern. */
export function describePattern(pattern: unknown, call: string): string {
  if (typeof pattern === 'string') return `'${pattern}'`;
  if (pattern instanceof RegExp) return String(pattern);
  throw new TypeError(`${call}() needs a string or a regular expression, but got ${typeof pattern}.`);
}

/** The views whose text is a near miss: a slip of the hand, another case, or a longer text. */
function nearestBy(read: (view: View) => string | undefined, pattern: TextPattern): Select {
  const wanted = (typeof pattern === 'string' ? pattern : pattern.source).toLowerCase();
  return (views) =>
    views
      .map((view) => ({ view, text: read(view)?.toLowerCase() ?? '' }))
      .filter(({ text }) => text !== '')
      .map(({ view, text }) => ({ view, gap: text.includes(wanted) ? 1 : distance(text, wanted) }))
      .filter(({ gap }) => gap <= Math.max(2, wanted.length / 3))
      .sort((a, b) => a.gap - b.gap)
      .slice(0, MAX_NEAREST)
      .map(({ view }) => view);
}

function byReading(
  name: string,
  pattern: TextPattern,
  read: (view: View) => string | undefined,
  select?: Select,
): Matcher {
  const matching: Select = (views) => views.filter((view) => matchesPattern(read(view), pattern));
  return new ViewMatcher(
    `by.${name}(${describePattern(pattern, `by.${name}`)})`,
    select ?? matching,
    nearestBy(read, pattern),
  );
}

function textOf(view: View): string | undefined {
  return view.kind === 'text' || view.kind === 'input' ? view.text : undefined;
}

/** Of nested Texts that all match, the innermost is the one meant. */
function showing(pattern: TextPattern): Select {
  const shows = (view: View): boolean => matchesPattern(textOf(view), pattern);
  return (views) => views.filter((view) => shows(view) && !view.children.some(shows));
}

function typesOf(view: View): (string | undefined)[] {
  return [...SEMANTIC_TYPES[view.kind], roleOf(view), ...view.wrappers.map(({ name }) => name)];
}

function byRole(role: TextPattern, options: RoleOptions = {}): Matcher {
  const unknown = Object.keys(options).find(
    (key) => key !== 'name' && !STATES.some((state) => state === key),
  );
  if (unknown !== undefined)
    throw new TypeError(`by.role() has no option '${unknown}'. It takes name, ${STATES.join(', ')}.`);
  const { name } = options;
  const states = STATES.filter((state) => options[state] !== undefined);
  const written = [
    ...(name === undefined ? [] : [`name: ${describePattern(name, 'by.role')}`]),
    ...states.map((state) => `${state}: ${String(options[state])}`),
  ];

  const withRole: Select = (views) =>
    views.filter((view) => matchesPattern(roleOf(view), typeof role === 'string' ? ariaRole(role) : role));
  const fits = (view: View): boolean =>
    (name === undefined || matchesPattern(nameOf(view), name)) &&
    states.every((state) => (view.state[state] ?? false) === options[state]);
  return new ViewMatcher(
    `by.role(${describePattern(role, 'by.role')}${written.length > 0 ? `, { ${written.join(', ')} }` : ''})`,
    (views) => withRole(views).filter(fits),
    (views) => withRole(views).slice(0, MAX_NEAREST),
  );
}

export const by: By = {
  id: (pattern) => byReading('id', pattern, (view) => view.testID),
  text: (pattern) => byReading('text', pattern, textOf, showing(pattern)),
  placeholder: (pattern) => byReading('placeholder', pattern, (view) => view.field?.placeholder),
  role: byRole,

  label: (pattern) =>
    byReading(
      'label',
      pattern,
      (view) => view.label,
      (views) => {
        const labelled = views.filter((view) => matchesPattern(view.label, pattern));
        // A Text is its own label, but a caption must not make the field that it names ambiguous.
        return labelled.length > 0
          ? labelled
          : showing(pattern)(views).filter((view) => view.kind === 'text' && view.label === undefined);
      },
    ),

  type: (pattern) =>
    byReading(
      'type',
      pattern,
      () => undefined,
      (views) => views.filter((view) => typesOf(view).some((type) => matchesPattern(type, pattern))),
    ),
};

refuseDetoxCalls(by, 'by.', ['traits']);
