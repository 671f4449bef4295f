import type { View } from '../platform/screen.ts';
import type { ViewMatcher } from './by.ts';
import { describeScreen, listViews } from './explain.ts';
import { Unmet } from './step.ts';
import { allViews, isPresent } from './views.ts';

/** Holds a question and no view, so it is right however the screen has changed since it was made. */
export class Query {
  private readonly matcher: ViewMatcher;
  private readonly index: number | undefined;

  constructor(matcher: ViewMatcher, index?: number) {
    this.matcher = matcher;
    this.index = index;
  }

  atIndex(index: number): Query {
    if (!Number.isInteger(index) || index < 0)
      throw new TypeError(`atIndex() needs a whole number from 0 up, but got ${index}.`);
    return new Query(this.matcher, index);
  }

  toString(): string {
    return `element(${this.matcher.description})${this.index === undefined ? '' : `.atIndex(${this.index})`}`;
  }

  findAll(): View[] {
    const matches = this.matches();
    return this.index === undefined ? matches : matches.slice(this.index, this.index + 1);
  }

  findOne(): View | Unmet {
    const views = this.findAll();
    const [only] = views;
    if (!only) return new Unmet(() => this.explainNone());
    if (views.length === 1) return only;
    return new Unmet(
      () => `${views.length} views match. Narrow the matcher, or add .atIndex().\n${listViews(views)}`,
    );
  }

  private matches(): View[] {
    return this.matcher.select(allViews()).filter(isPresent);
  }

  private explainNone(): string {
    const matches = this.matches();
    if (matches.length > 0) return `that index is past the last match:\n${listViews(matches)}`;
    const absent = this.matcher.select(allViews());
    if (absent.length > 0)
      return `what matches has \`display: none\`, or is on a screen that is not shown:\n${listViews(absent)}`;
    const nearest = this.matcher.nearest(allViews().filter(isPresent));
    return [
      'nothing matches.',
      ...(nearest.length > 0 ? [`Nearest:\n${listViews(nearest)}`] : []),
      describeScreen(),
    ].join('\n\n');
  }
}
