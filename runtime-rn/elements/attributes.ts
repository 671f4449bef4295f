import type { View } from '../platform/screen.ts';
import type { Attributes } from '../types/elements.ts';
import { isEnabled, roleOf, valueOf, visibility } from './views.ts';

export function attributesOf(view: View): Attributes {
  return {
    identifier: view.testID ?? '',
    text: view.text,
    label: view.label,
    role: roleOf(view),
    placeholder: view.field?.placeholder,
    value: view.state.checked ?? valueOf(view),
    enabled: isEnabled(view),
    visible: visibility(view) === true,
    focused: view.focused,
    frame: view.frame,
  };
}
