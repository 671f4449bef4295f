// Views as text, for failures.
import { platform } from '../platform/platform.ts';
import type { View } from '../platform/screen.ts';
import { areaOf, intersect } from './rects.ts';

export const TAGS = {
  text: 'Text',
  input: 'TextInput',
  switch: 'Switch',
  image: 'Image',
  scroll: 'ScrollView',
  view: 'View',
};
const MAX_QUOTED_LENGTH = 60;
const MAX_LINES = 20;

export function describeView({ kind, testID, role, label, text, field }: View): string {
  const attributes = Object.entries({ testID, role, label, placeholder: field?.placeholder });
  const opening = [
    TAGS[kind],
    ...attributes.flatMap(([name, value]) => (value ? `${name}="${value}"` : [])),
  ].join(' ');
  if ((kind !== 'text' && kind !== 'input' && role === undefined) || text === '') return `<${opening}>`;
  return `<${opening}>${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text}</${TAGS[kind]}>`;
}

export function listViews(views: View[]): string {
  return shorten(views.map((view) => `  ${describeView(view)}`));
}

/** The views that a locator could name, nested as they are on the screen. */
export function describeScreen(): string {
  const { screen } = platform();
  let offScreen = 0;
  const outline = (view: View, depth: number): string[] => {
    if (view.absent) return [];
    const isNamed = view.kind !== 'view' || (view.testID ?? view.role ?? view.label) !== undefined;
    // The rows that a list has scrolled past would use up the lines.
    const isOff = areaOf(view.frame) > 0 && areaOf(intersect(view.frame, screen.frame)) === 0;
    if (isNamed && isOff) offScreen += 1;
    const isListed = isNamed && !isOff;
    const inside =
      view.kind === 'text'
        ? []
        : view.children.flatMap((child) => outline(child, isListed ? depth + 1 : depth));
    return isListed ? ['  '.repeat(depth) + describeView(view), ...inside] : inside;
  };
  const lines = screen.roots().flatMap((root) => outline(root, 1));
  const rest = offScreen > 0 ? `\n  (${offScreen} more off the screen)` : '';
  return lines.length + offScreen > 0
    ? `On the screen:\n${shorten(lines)}${rest}`
    : 'The screen has no text and no testID. Is render() not awaited, or the tree still suspended?';
}

function shorten(lines: string[]): string {
  const more = lines.length > MAX_LINES ? [`  … and ${lines.length - MAX_LINES} more`] : [];
  return [...lines.slice(0, MAX_LINES), ...more].join('\n');
}
