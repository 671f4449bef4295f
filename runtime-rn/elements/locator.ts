import { platform, type Point, type View } from '../platform/platform.ts';
import { settle } from '../stage/Stage.tsx';
import type { Locator, Matcher } from '../types/elements.ts';
import { ViewMatcher } from './by.ts';
import { Unmet, step } from './step.ts';
import { allViews, describeView, lineage, visiblePart } from './views.ts';

const MAX_LISTED = 12;

/** Holds a query and no view, so it is right however the screen has changed since it was made. */
export class ViewLocator implements Locator {
  private readonly matcher: ViewMatcher;

  constructor(matcher: ViewMatcher) {
    this.matcher = matcher;
  }

  toString(): string {
    return `element(${this.matcher.description})`;
  }

  findAll(): View[] {
    return allViews().filter(this.matcher.matches);
  }

  findOne(): View | Unmet {
    const views = this.findAll();
    const [only] = views;
    if (!only) return new Unmet(() => `nothing matches.\n\n${describeScreen()}`);
    return views.length === 1 ? only : new Unmet(() => `${views.length} views match:\n${listViews(views)}`);
  }

  tap(): Promise<void> {
    return step(`${this.toString()}.tap()`, async (current) => {
      const finger = await current.until(() => {
        const touch = this.findTouch();
        // In the same breath as the check, so that nothing can move in between.
        return touch instanceof Unmet ? touch : platform().screen.touch(touch.view, touch.point);
      });
      await settle();
      finger.lift();
      await settle();
    });
  }

  /** Where a finger would land, and on which view: ours, or one inside it. */
  private findTouch(): { view: View; point: Point } | Unmet {
    const target = this.findOne();
    if (target instanceof Unmet) return target;
    const part = visiblePart(target);
    if (part instanceof Unmet) return part;
    if (lineage(target).some((each) => each.disabled)) return new Unmet(() => 'it is disabled.');

    const point = { x: part.x + part.width / 2, y: part.y + part.height / 2 };
    const view = platform().screen.viewAt(point);
    if (view && lineage(view).includes(target)) return { view, point };
    // A hit test may see no further than the paragraph.
    if (target.inline && view?.kind === 'text' && lineage(target).includes(view))
      return { view: target, point };
    if (!view || lineage(target).includes(view))
      return new Unmet(() => 'touches pass through it. Check pointerEvents.');
    return new Unmet(() => `it is covered by ${describeView(view)}.`);
  }
}

export function element(matcher: Matcher): Locator {
  if (!(matcher instanceof ViewMatcher))
    throw new TypeError("element() needs a matcher, such as by.id('save').");
  return new ViewLocator(matcher);
}

function describeScreen(): string {
  const named = allViews().filter((view) => view.testID !== undefined || view.kind !== 'view');
  return named.length > 0
    ? `On the screen:\n${listViews(named)}`
    : 'The screen has no text and no testID. Was render() awaited?';
}

function listViews(views: View[]): string {
  const lines = views.slice(0, MAX_LISTED).map(describeView);
  if (views.length > MAX_LISTED) lines.push(`… and ${views.length - MAX_LISTED} more`);
  return lines.map((line) => `  ${line}`).join('\n');
}
