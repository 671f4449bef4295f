import type { Point } from '../../types/elements.ts';
import type { Screen } from '../screen.ts';
import { DomView, viewOf } from './view.ts';

/** react-native-web waits 50 ms before it calls a press started. */
const PRESS_DELAY_MS = 60;

export const screen: Screen = {
  get frame() {
    return { x: 0, y: 0, width: innerWidth, height: innerHeight };
  },

  // Modals are portals into the body.
  roots: () => Array.from(document.body.querySelectorAll(':scope > div'), viewOf),

  viewAt({ x, y }) {
    const element = document.elementFromPoint(x, y);
    if (!element) return undefined;
    const around = element.parentElement && viewOf(element.parentElement);
    return around && !around.children.includes(viewOf(element)) ? around : viewOf(element);
  },

  touch(view, start, downTime) {
    if (!(view instanceof DomView)) throw new TypeError('That is not a view of this page.');
    const target = view.checkbox ?? view.element;
    const path: Element[] = [];
    for (let each: Element | null = target; each; each = each.parentElement) path.push(each);
    // A pressed look may replace the element that the button went down on.
    const current = (): Element => path.find((each) => each.isConnected) ?? document.body;
    let point = start;

    const hasProp = (pattern: RegExp): boolean =>
      path.some((each) =>
        viewOf(each).wrappers.some(({ props }) =>
          Object.keys(props).some((name) => pattern.test(name) && props[name]),
        ),
      );
    // Touches cost more to send, and only these handlers can tell them from a mouse.
    const isTouch = hasProp(/^onTouch/);
    const pressMouse = (element: Element, time: number): void => {
      if (send(element, 'mousedown', point, time)) moveFocus(element);
    };

    send(target, 'pointerdown', point, downTime);
    if (isTouch) sendTouch(target, 'touchstart', point, downTime);
    else pressMouse(target, downTime);
    return {
      shortestPress: hasProp(/^onPress(In|Out)$/) ? PRESS_DELAY_MS : 0,
      moveTo(next, time) {
        point = next;
        send(current(), 'pointermove', point, time);
        (isTouch ? sendTouch : send)(current(), isTouch ? 'touchmove' : 'mousemove', point, time);
      },
      lift(time) {
        const element = current();
        const isTap = point === start;
        send(element, 'pointerup', point, time);
        if (isTouch) sendTouch(element, 'touchend', point, time);
        // As a phone's browser does after a tap.
        if (isTouch && isTap) pressMouse(element, time);
        if (!isTouch || isTap) send(element, 'mouseup', point, time);
        if (isTap) click(element, point, time);
      },
    };
  },

  toDevice: (point) => point,
  // The browser answers once the page has handled the input.
  aroundRealInput: (sendInput) => sendInput(),
};

/** False when a listener prevented the default action. */
function send(element: Element, type: string, { x, y }: Point, time: number): boolean {
  const buttons = /down|move/.test(type) ? 1 : 0;
  const init = {
    bubbles: true,
    cancelable: true,
    composed: true,
    view: window,
    clientX: x,
    clientY: y,
    buttons,
    detail: 1,
  };
  const event = type.startsWith('mouse')
    ? new MouseEvent(type, init)
    : new PointerEvent(type, { ...init, pointerId: 1, pointerType: 'mouse', isPrimary: true });
  return dispatchAt(time, element, event);
}

function sendTouch(target: Element, type: string, { x, y }: Point, time: number): boolean {
  const touch = new Touch({ identifier: 0, target, clientX: x, clientY: y, pageX: x, pageY: y });
  const touches = type === 'touchend' ? [] : [touch];
  return dispatchAt(
    time,
    target,
    new TouchEvent(type, { bubbles: true, cancelable: true, changedTouches: [touch], touches }),
  );
}

function dispatchAt(time: number, element: Element, event: Event): boolean {
  return element.dispatchEvent(
    Object.defineProperty(event, 'timeStamp', { value: time - performance.timeOrigin }),
  );
}

/** A link that the app does not handle would take the page, and the test in it, away. */
function click(element: Element, point: Point, time: number): void {
  const stay = (event: Event): void => event.preventDefault();
  if (element.closest('a[href]')) addEventListener('click', stay);
  send(element, 'click', point, time);
  removeEventListener('click', stay);
}

/** A real mouse does this as its button goes down; a dispatched event does not. */
function moveFocus(element: Element): void {
  const focusable = element.closest<HTMLElement>('input, textarea, button, a[href], [tabindex]');
  // A mouse draws the focus ring on text fields alone, where a script would draw it on anything.
  if (focusable) focusable.focus({ preventScroll: true, focusVisible: focusable.matches(':read-write') });
  else if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}
