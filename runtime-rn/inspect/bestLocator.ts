// Chooses the locator for a view that is least likely to break as the app changes.
import { lineage, nameOf, roleOf, wrapperProp } from '../elements/views.ts';
import type { View } from '../platform/screen.ts';
import type { WrittenLocator, WrittenMatcher } from '../protocol.ts';
import { queryFrom } from './written.ts';

const CONTROL_ROLES = [
  'button',
  'checkbox',
  'link',
  'menuitem',
  'radio',
  'slider',
  'switch',
  'tab',
  'textbox',
];
/** A longer text is likely to be content, which changes. */
const LONGEST_NAME = 80;

/** Someone who taps a button's caption means the button. */
export function meantBy(hit: View): View | undefined {
  if (hit.testID) return hit;
  const nameable = lineage(hit).filter((view) => matchersFor(view).length > 0);
  const isControl = (view: View): boolean =>
    CONTROL_ROLES.includes(roleOf(view) ?? '') || wrapperProp(view, 'onPress') !== undefined;
  const control = lineage(hit).find(isControl);
  return control && nameable.includes(control) ? control : nameable[0];
}

export function bestLocator(view: View): WrittenLocator {
  const own = matchersFor(view);
  const withinAncestors = lineage(view)
    .slice(1)
    .flatMap(matchersFor)
    .flatMap((other) =>
      own.map((each): WrittenMatcher => ({ ...each, narrowings: [{ how: 'withAncestor', other }] })),
    );
  const unique = [...own, ...withinAncestors].find((matcher) => {
    const found = queryFrom({ matcher }).findAll();
    return found.length === 1 && found[0] === view;
  });
  if (unique) return { matcher: unique };
  for (const matcher of own) {
    const index = queryFrom({ matcher }).findAll().indexOf(view);
    if (index !== -1) return { matcher, index };
  }
  throw new Error('No locator finds that view. Give it a testID.');
}

/** The best first. */
function matchersFor(view: View): WrittenMatcher[] {
  const role = roleOf(view);
  // An input with no label is named by its value.
  const name = view.kind === 'input' ? view.label : nameOf(view);
  const matchers: WrittenMatcher[] = [];
  const offer = (kind: WrittenMatcher['kind'], pattern: string | undefined): void => {
    if (pattern) matchers.push({ kind, pattern });
  };
  offer('id', view.testID);
  if (role && name && name.length <= LONGEST_NAME) matchers.push({ kind: 'role', pattern: role, name });
  offer('label', view.label);
  offer('placeholder', view.field?.placeholder);
  offer('text', view.kind === 'text' ? view.text : undefined);
  offer('role', role);
  return matchers;
}
