// What the browser does for a person in an input or a scrolling box, which it does not do for dispatched events.
import type { Field, Scroller } from '../screen.ts';

/** False when a listener prevented the default action. */
function sendKey(element: Element, type: string, key: string): boolean {
  return element.dispatchEvent(new KeyboardEvent(type, { key, bubbles: true, cancelable: true }));
}

export function fieldOf(input: HTMLInputElement | HTMLTextAreaElement): Field {
  /** The return key has gone down already when it turns out to make a new line. */
  let isReturnDown = false;
  return {
    editable: !input.readOnly && !input.disabled,
    maxLength: input.maxLength < 0 ? undefined : input.maxLength,
    placeholder: input.placeholder || undefined,
    focus: () => input.focus({ preventScroll: true }),

    edit(text, key) {
      const isAllowed = key === undefined || isReturnDown || sendKey(input, 'keydown', key);
      if (isAllowed && text !== input.value) {
        // React watches the element's own setter, and would take this for its own doing.
        Reflect.set(Object.getPrototypeOf(input) as object, 'value', text, input);
        input.dispatchEvent(new InputEvent('input', { bubbles: true }));
      }
      if (key !== undefined) sendKey(input, 'keyup', key);
    },

    submit() {
      isReturnDown = sendKey(input, 'keydown', 'Enter') && input instanceof HTMLTextAreaElement;
      if (!isReturnDown) sendKey(input, 'keyup', 'Enter');
      return !isReturnDown;
    },
  };
}

export function scrollerOf(element: Element, horizontal: boolean): Scroller {
  return {
    horizontal,
    get offset() {
      return horizontal ? element.scrollLeft : element.scrollTop;
    },
    get range() {
      const room = horizontal
        ? element.scrollWidth - element.clientWidth
        : element.scrollHeight - element.clientHeight;
      // From right to left, a browser counts down from 0.
      const isReversed = horizontal && getComputedStyle(element).direction === 'rtl';
      return isReversed ? { min: -room, max: 0 } : { min: 0, max: room };
    },
    // react-native-web has put a method of its own on the element.
    scrollTo: (offset) => element.scroll({ [horizontal ? 'left' : 'top']: offset, behavior: 'instant' }),
    // react-native-web has no drag or momentum events.
    announce: () => undefined,
  };
}
