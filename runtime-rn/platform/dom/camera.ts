import type { Camera } from '../camera.ts';
import { screen } from './screen.ts';
import { DomView } from './view.ts';

export const camera: Camera = {
  get scale() {
    return devicePixelRatio;
  },

  window: () => ({ frame: screen.frame, clear: screen.frame }),

  isBehindModal(view) {
    const front = Array.from(document.querySelectorAll('[aria-modal="true"]')).pop();
    return front !== undefined && view instanceof DomView && !front.contains(view.element);
  },

  keyboard: () => undefined,

  hideCaret() {
    const style = document.head.appendChild(document.createElement('style'));
    style.textContent = '* { caret-color: transparent !important }';
    return () => style.remove();
  },
};
