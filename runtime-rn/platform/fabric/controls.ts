// Native controls never see our touches, so we do for them what their native side would.
import { codegenNativeCommands } from 'react-native';
import type { Field, Scroller } from '../screen.ts';
import { wrappersOf } from '../wrappers.ts';
import { dispatch } from './events.ts';
import { propsOf, shadowNodeOf, type HostElement } from './fibers.ts';

interface Commands {
  setTextAndSelection(view: HostElement, eventCount: number, text: string, start: number, end: number): void;
  scrollTo(view: HostElement, x: number, y: number, animated: boolean): void;
}

const SCROLL_EVENTS = { start: 'topScrollBeginDrag', end: 'topScrollEndDrag', rest: 'topMomentumScrollEnd' };

/** An uncontrolled input's text is known only to the native side, and to whoever has followed its edits. By tag. */
const editedTexts = new Map<number, string>();
const knownInputs = new Set<HostElement>();

function commands(): Commands {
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

export function scrollerOf(element: HostElement): Scroller {
  const horizontal = propsOf(element).horizontal === true;
  return {
    horizontal,
    get offset() {
      return horizontal ? element.scrollLeft : element.scrollTop;
    },
    get maxOffset() {
      return horizontal
        ? element.scrollWidth - element.clientWidth
        : element.scrollHeight - element.clientHeight;
    },
    scrollTo: (offset) =>
      commands().scrollTo(element, horizontal ? offset : 0, horizontal ? 0 : offset, false),
    announce: (phase) =>
      dispatch(element, SCROLL_EVENTS[phase], {
        contentOffset: { x: element.scrollLeft, y: element.scrollTop },
        contentSize: { width: element.scrollWidth, height: element.scrollHeight },
        contentInset: { top: 0, right: 0, bottom: 0, left: 0 },
        layoutMeasurement: { width: element.clientWidth, height: element.clientHeight },
        velocity: { x: 0, y: 0 },
        zoomScale: 1,
      }),
  };
}
