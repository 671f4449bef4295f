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

  sizeIfRotated(view) {
    const element = view instanceof DomView ? view.element : undefined;
    if (!(element instanceof HTMLElement)) return undefined;
    // The computed style is a matrix, which hides a rotation as it passes 0.
    const animated = element
      .getAnimations()
      .flatMap(({ effect }) => (effect instanceof KeyframeEffect ? effect.getKeyframes() : []));
    return [element.style, ...animated].some(({ transform }) => /rotateZ?\(/.test(String(transform)))
      ? { width: element.offsetWidth, height: element.offsetHeight }
      : undefined;
  },

  hideCaret() {
    const style = document.head.appendChild(document.createElement('style'));
    style.textContent = '* { caret-color: transparent !important }';
    return () => style.remove();
  },
};
