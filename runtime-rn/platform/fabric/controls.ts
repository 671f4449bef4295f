// Native controls never see our touches, so we do for them what their native side would.
import { codegenNativeCommands } from 'react-native';
import type { Field } from '../screen.ts';
import { wrappersOf } from '../wrappers.ts';
import { dispatch } from './events.ts';
import { propsOf, shadowNodeOf, type HostElement } from './fibers.ts';

interface Commands {
  setTextAndSelection(view: HostElement, eventCount: number, text: string, start: number, end: number): void;
  scrollTo(view: HostElement, x: number, y: number, animated: boolean): void;
}

/** An uncontrolled input's text is known only to the native side, and to whoever has followed its edits. By tag. */
const editedTexts = new Map<number, string>();
const knownInputs = new Set<HostElement>();

export function commands(): Commands {
  return codegenNativeCommands({ supportedCommands: ['setTextAndSelection', 'scrollTo'] } as never);
}

export function noteEdit(tag: number, text: string): void {
  editedTexts.set(tag, text);
}

/** For `clear()` on a ref, which goes straight to the native side. */
export function noteTextCommand(shadowNode: unknown, text: unknown): void {
  for (const input of knownInputs) {
    if (!input.parentElement) knownInputs.delete(input);
    else if (shadowNodeOf(input) === shadowNode && typeof text === 'string')
      noteEdit(input.__nativeTag, text);
  }
}

export function inputTextOf(element: HostElement): string {
  knownInputs.add(element);
  const given = (propsOf(element).text as string | undefined) ?? element.textContent;
  const [textInput] = wrappersOf(element.__internalInstanceHandle).filter(({ props }) => 'value' in props);
  return typeof textInput?.props.value === 'string' ? given : (editedTexts.get(element.__nativeTag) ?? given);
}

export function fieldOf(element: HostElement): Field {
  const props = propsOf(element);
  // iOS ignores the app's commands unless they carry its own count, which our edits do not raise.
  const eventCount = (props.mostRecentEventCount as number | undefined) ?? 0;
  return {
    editable: props.editable !== false,
    maxLength: (props.maxLength ?? undefined) as number | undefined,
    placeholder: (props.placeholder || undefined) as string | undefined,
    focus: () => element.focus(),

    edit(text, key) {
      if (key !== undefined) dispatch(element, 'topKeyPress', { key, eventCount });
      if (text === inputTextOf(element)) return;
      noteEdit(element.__nativeTag, text);
      commands().setTextAndSelection(element, eventCount, text, text.length, text.length);
      dispatch(element, 'topChange', { text, eventCount });
      dispatch(element, 'topSelectionChange', { selection: { start: text.length, end: text.length } });
    },

    submit() {
      if (props.submitBehavior === 'newline') return false;
      dispatch(element, 'topSubmitEditing', { text: inputTextOf(element), eventCount });
      if (props.submitBehavior !== 'submit') element.blur();
      return true;
    },
  };
}

export function toggle(element: HostElement): void {
  const { on, value } = propsOf(element);
  dispatch(element, 'topChange', { value: (on ?? value) !== true });
}
