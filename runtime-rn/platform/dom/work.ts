// The browser's own work that an app waits on: layout reports, scrolling, images and CSS animations.
import { startTimer } from '../../clock.ts';
import { addProbe, beginTask } from '../../idle/busy.ts';
import { beginLoading } from '../../idle/network.ts';
import { patch } from '../../patches.ts';

const nextFrame = requestAnimationFrame.bind(window);

export function trackWork(): void {
  trackLayout();
  trackScrolling();
  trackImages();
  addProbe(() => (document.getAnimations().some(holdsUp) ? { what: 'a CSS animation' } : undefined));
}

/** The browser reports sizes and scrolling as it draws a frame, after that frame's callbacks. */
function busyThroughFrames(what: string, frames: number, then?: () => void): void {
  const end = beginTask({ what });
  const count = (left: number): void => {
    if (left > 0) nextFrame(() => count(left - 1));
    else
      startTimer(() => {
        then?.();
        end();
      }, 0);
  };
  count(frames);
}

/** `onLayout` is a ResizeObserver. A frame is waited for only if one of its elements has a new size to report. */
function trackLayout(): void {
  const reported = new Map<Element, string>();
  const sizeOf = ({ clientWidth, clientHeight }: Element): string => `${clientWidth} ${clientHeight}`;
  const { prototype } = ResizeObserver;
  const observe = Reflect.get(prototype, 'observe');
  let isWaiting = false;

  patch(prototype, 'observe', function (this: ResizeObserver, ...args: Parameters<typeof observe>) {
    reported.set(args[0], '0 0');
    observe.apply(this, args);
  });
  addProbe(() => {
    for (const element of reported.keys()) if (!element.isConnected) reported.delete(element);
    const changed = Array.from(reported).filter(([element, size]) => sizeOf(element) !== size);
    if (changed.length === 0 || isWaiting) return isWaiting ? { what: 'layout' } : undefined;
    isWaiting = true;
    for (const [element] of changed) reported.set(element, sizeOf(element));
    busyThroughFrames('layout', 1, () => (isWaiting = false));
    return { what: 'layout' };
  });
}

/** From its first scroll event on, a ScrollView runs a timer until it is at rest. A smooth scroll starts a frame late. */
function trackScrolling(): void {
  const scroll = Reflect.get(Element.prototype, 'scroll') as (this: Element, ...args: unknown[]) => void;
  patch(Element.prototype, 'scroll', function (this: Element, ...args: unknown[]) {
    scroll.apply(this, args);
    busyThroughFrames('scrolling', (args[0] as ScrollOptions | undefined)?.behavior === 'smooth' ? 4 : 1);
  });
}

function trackImages(): void {
  const { prototype } = HTMLImageElement;
  const source = Object.getOwnPropertyDescriptor(prototype, 'src');
  const decode = Reflect.get(prototype, 'decode');
  const begin = (url: string): (() => void) => beginLoading(`the image ${url.slice(0, 200)}`, url);

  Object.defineProperty(prototype, 'src', {
    ...source,
    set(this: HTMLImageElement, url: string) {
      source?.set?.call(this, url);
      if (this.loading === 'lazy' || !url) return;
      const end = begin(url);
      for (const type of ['load', 'error']) this.addEventListener(type, end, { once: true });
    },
  });
  patch(prototype, 'decode', function (this: HTMLImageElement) {
    return decode.call(this).finally(begin(this.src));
  });
}

/** One that loops does not, nor does the fade that shows a press. */
function holdsUp(animation: Animation): boolean {
  const isFade = animation instanceof CSSTransition && /opacity|color/.test(animation.transitionProperty);
  return (
    animation.playState === 'running' && !isFade && animation.effect?.getComputedTiming().endTime !== Infinity
  );
}
