// Views as text, for failures.
import { platform } from '../platform/platform.ts';
import type { View } from '../platform/screen.ts';

const TAGS = {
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
  const outline = (view: View, depth: number): string[] => {
    if (view.absent) return [];
    const isNamed = view.kind !== 'view' || (view.testID ?? view.role ?? view.label) !== undefined;
    const inside =
      view.kind === 'text'
        ? []
        : view.children.flatMap((child) => outline(child, isNamed ? depth + 1 : depth));
    return isNamed ? ['  '.repeat(depth) + describeView(view), ...inside] : inside;
  };
  const lines = platform()
    .screen.roots()
    .flatMap((root) => outline(root, 1));
  return lines.length > 0
    ? `On the screen:\n${shorten(lines)}`
    : 'The screen has no text and no testID. Is render() not awaited, or the tree still suspended?';
}

function shorten(lines: string[]): string {
  const more = lines.length > MAX_LINES ? [`  … and ${lines.length - MAX_LINES} more`] : [];
  return [...lines.slice(0, MAX_LINES), ...more].join('\n');
}
