// Questions about views that are answered the same way on every platform.
import { platform, type Rect, type View } from '../platform/platform.ts';
import { Unmet } from './step.ts';

/** Detox's rule, which people know. */
const VISIBLE_SHARE = 0.75;
const MAX_QUOTED_LENGTH = 60;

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

/** The part of the view that a person can see, if that is enough of it to count as visible. */
export function visiblePart(view: View): Rect | Unmet {
  const hidden = lineage(view).find((each) => each.hidden);
  if (hidden)
    return new Unmet(() =>
      hidden === view ? 'it is hidden.' : `it is inside ${describeView(hidden)}, which is hidden.`,
    );

  const { frame } = view;
  if (frame.width <= 0 || frame.height <= 0)
    return new Unmet(() => `its size is ${frame.width} x ${frame.height}.`);

  const opening = openingFor(view);
  const part = intersect(frame, opening);
  // A view that is larger than its opening is visible when it fills it.
  const most = Math.min(frame.width, opening.width) * Math.min(frame.height, opening.height);
  const share = most > 0 ? (part.width * part.height) / most : 0;
  if (share >= VISIBLE_SHARE) return part;
  return new Unmet(
    () => `only ${Math.floor(share * 100)}% of it is on the screen, and ${VISIBLE_SHARE * 100}% must be.`,
  );
}

function openingFor(view: View): Rect {
  let opening = platform().screen.frame;
  for (const each of lineage(view)) {
    if (each !== view && each.clips) opening = intersect(opening, each.frame);
    if (each.floats) break;
  }
  return opening;
}

function intersect(a: Rect, b: Rect): Rect {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  const height = Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y);
  return { x, y, width, height };
}

export function describeView({ kind, testID, text }: View): string {
  const tag = { text: 'Text', input: 'TextInput', view: 'View' }[kind];
  const opening = testID === undefined ? tag : `${tag} testID="${testID}"`;
  if (kind === 'view' || text === '') return `<${opening}>`;
  return `<${opening}>${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text}</${tag}>`;
}
