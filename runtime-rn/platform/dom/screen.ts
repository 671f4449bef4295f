import type { Point } from '../../types/elements.ts';
import type { Screen } from '../screen.ts';
import { DomView, viewOf } from './view.ts';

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

    send(target, 'pointerdown', point, downTime);
    if (send(target, 'mousedown', point, downTime)) moveFocus(target);
    return {
      moveTo(next, time) {
        point = next;
        for (const type of ['pointermove', 'mousemove']) send(current(), type, point, time);
      },
      lift(time) {
        const types = point === start ? ['pointerup', 'mouseup', 'click'] : ['pointerup', 'mouseup'];
        const element = current();
        for (const type of types) send(element, type, point, time);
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
  return element.dispatchEvent(
    Object.defineProperty(event, 'timeStamp', { value: time - performance.timeOrigin }),
  );
}

/** A real mouse does this as its button goes down; a dispatched event does not. */
function moveFocus(element: Element): void {
  const focusable = element.closest<HTMLElement>('input, textarea, button, a[href], [tabindex]');
  if (focusable) focusable.focus({ preventScroll: true });
  else if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}
