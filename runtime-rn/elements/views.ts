// Questions about views that are answered the same way on every platform.
import { platform } from '../platform/platform.ts';
import type { View } from '../platform/screen.ts';
import type { Point, Rect } from '../types/elements.ts';
import { describeView } from './explain.ts';
import { areaOf, intersect } from './rects.ts';
import { Unmet } from './step.ts';

/** Detox's rule, which people know. */
const VISIBLE_PERCENT = 75;

/** React Native's own names for roles, in ARIA's words. */
const ARIA_ROLES: Record<string, string | undefined> = {
  adjustable: 'slider',
  header: 'heading',
  image: 'img',
  imagebutton: 'button',
  search: 'searchbox',
  togglebutton: 'button',
};
const IMPLICIT_ROLES: Partial<Record<View['kind'], string>> = { input: 'textbox', switch: 'switch' };

/** These views and all inside them, in reading order. */
export function allViews(views = platform().screen.roots(), found: View[] = []): View[] {
  for (const view of views) {
    found.push(view);
    allViews(view.children, found);
  }
  return found;
}

/** The view, then each of its ancestors. */
export function lineage(view: View): View[] {
  const views: View[] = [];
  for (let each: View | undefined = view; each; each = each.parent) views.push(each);
  return views;
}

export function isPresent(view: View): boolean {
  return !lineage(view).some((each) => each.absent);
}

export function isEnabled(view: View): boolean {
  return !lineage(view).some((each) => each.state.disabled === true) && view.field?.editable !== false;
}

export function ariaRole(role: string): string {
  return ARIA_ROLES[role] ?? role;
}

export function roleOf({ role, kind }: View): string | undefined {
  return role === undefined ? IMPLICIT_ROLES[kind] : ariaRole(role);
}

/** What a screen reader calls it. */
export function nameOf(view: View): string {
  const textsIn = (each: View): string[] =>
    each.kind === 'text' || each.kind === 'input' ? [each.text] : each.children.flatMap(textsIn);
  return view.label ?? view.field?.placeholder ?? textsIn(view).filter(Boolean).join(' ');
}

export function valueOf(view: View): string | number | undefined {
  return view.kind === 'input' ? view.text : view.value;
}

/** A prop of the components that rendered the view. */
export function wrapperProp(view: View, name: string): unknown {
  return view.wrappers.find(({ props }) => props[name] !== undefined)?.props[name];
}

/** The part of the view that is on the screen, if that is enough of it. Other views may cover it. */
export function partOnScreen(view: View, percent = VISIBLE_PERCENT): (Rect & { percent: number }) | Unmet {
  const transparent = lineage(view).find((each) => each.opacity === 0);
  if (transparent === view) return new Unmet(() => 'it is transparent.');
  if (transparent) return new Unmet(() => `it is inside ${describeView(transparent)}, which is transparent.`);

  const { frame } = view;
  if (frame.width <= 0 || frame.height <= 0)
    return new Unmet(() => `its size is ${frame.width} x ${frame.height}.`);

  const opening = openingFor(view);
  const part = intersect(frame, opening);
  // A view that is larger than its opening is visible when it fills it.
  const most = Math.min(frame.width, opening.width) * Math.min(frame.height, opening.height);
  const shown = most > 0 ? Math.round((100 * areaOf(part)) / most) : 0;
  return shown >= percent
    ? { ...part, percent: shown }
    : new Unmet(() => `only ${shown}% of it is on the screen, and ${percent}% must be.${scrollHint(view)}`);
}

function scrollHint(view: View): string {
  const isCutOffBy = ({ scroller, frame }: View): boolean =>
    scroller !== undefined && areaOf(intersect(view.frame, frame)) < areaOf(view.frame) - 1;
  const list = lineage(view).slice(1).find(isCutOffBy);
  return list ? ` It is cut off by ${describeView(list)}: scroll that first.` : '';
}

/** True if a person can see that much of the view. */
export function visibility(view: View, percent = VISIBLE_PERCENT): true | Unmet {
  const part = partOnScreen(view, percent);
  if (part instanceof Unmet) return part;
  // Headers and tab bars reach in from above and below.
  for (const share of [0.5, 0.02, 0.98]) {
    const cover = opaqueCoverAt(view, { x: part.x + part.width / 2, y: part.y + part.height * share });
    if (!cover) continue;
    const hidden = intersect(part, cover.frame);
    const left = 1 - areaOf(hidden) / areaOf(part);
    if (part.percent * left < percent) return new Unmet(() => `it is covered by ${describeView(cover)}.`);
  }
  return true;
}

function opaqueCoverAt(view: View, point: Point): View | undefined {
  const hit = platform().screen.viewAt(point);
  const [own, others] = [lineage(view), hit ? lineage(hit) : []];
  // A view that takes no touches lets the test through to what is behind it, which is then no cover.
  if (others.includes(view) || view.ignoresTouches) return undefined;
  const above = others.filter((each) => !own.includes(each));
  return above.some((each) => each.opacity < 1) ? undefined : above.filter((each) => each.opaque).pop();
}

function openingFor(view: View): Rect {
  const { frame } = platform().screen;
  const views = lineage(view);
  const modalAt = views.findIndex((each) => each.floats);
  const clipping = views.slice(1, modalAt === -1 ? undefined : modalAt + 1).filter((each) => each.clips);
  // A modal's content is measured from the modal's own corner.
  return clipping.reduce(
    (opening, each) => intersect(opening, each.frame),
    modalAt === -1 ? frame : { ...frame, x: 0, y: 0 },
  );
}
