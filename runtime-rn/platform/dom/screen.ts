import type { Point, Rect, Screen, View } from '../platform.ts';

const views = new WeakMap<Element, DomView>();

function viewOf(element: Element): DomView {
  const view = views.get(element) ?? new DomView(element);
  views.set(element, view);
  return view;
}

class DomView implements View {
  readonly element: Element;

  constructor(element: Element) {
    this.element = element;
  }

  get parent(): View | undefined {
    const { parentElement } = this.element;
    return parentElement && parentElement !== document.body ? viewOf(parentElement) : undefined;
  }

  get children(): View[] {
    return Array.from(this.element.children, viewOf);
  }

  get kind(): View['kind'] {
    if (this.input) return 'input';
    // react-native-web names its base classes in development.
    return /\bcss-text(HasAncestor)?-/.test(this.element.getAttribute('class') ?? '') ? 'text' : 'view';
  }

  get inline(): boolean {
    return (this.element.getAttribute('class') ?? '').includes('css-textHasAncestor-');
  }

  get testID(): string | undefined {
    return this.element.getAttribute('data-testid') ?? undefined;
  }

  get text(): string {
    return this.input?.value ?? this.element.textContent;
  }

  get frame(): Rect {
    const { x, y, width, height } = this.element.getBoundingClientRect();
    return { x, y, width, height };
  }

  get hidden(): boolean {
    const { display, opacity, visibility } = getComputedStyle(this.element);
    return display === 'none' || opacity === '0' || visibility === 'hidden';
  }

  get clips(): boolean {
    return getComputedStyle(this.element).overflow !== 'visible';
  }

  get floats(): boolean {
    return getComputedStyle(this.element).position === 'fixed';
  }

  get disabled(): boolean {
    return this.element.matches('[aria-disabled="true"], :disabled');
  }

  private get input(): HTMLInputElement | HTMLTextAreaElement | undefined {
    const { element } = this;
    if (element instanceof HTMLTextAreaElement) return element;
    return element instanceof HTMLInputElement && element.type !== 'checkbox' ? element : undefined;
  }
}

export const screen: Screen = {
  get frame() {
    return { x: 0, y: 0, width: innerWidth, height: innerHeight };
  },

  // Modals are portals into the body.
  roots: () => Array.from(document.body.querySelectorAll(':scope > div'), viewOf),

  viewAt({ x, y }) {
    const element = document.elementFromPoint(x, y);
    return element ? viewOf(element) : undefined;
  },

  touch(view, point) {
    if (!(view instanceof DomView)) throw new TypeError('That is not a view of this page.');
    const path: Element[] = [];
    for (let each: Element | null = view.element; each; each = each.parentElement) path.push(each);
    send(view.element, 'pointerdown', point, 1);
    if (send(view.element, 'mousedown', point, 1)) moveFocus(view.element);

    return {
      lift() {
        // A pressed look may have replaced the element that the button went down on.
        const element = path.find((each) => each.isConnected) ?? document.body;
        for (const type of ['pointerup', 'mouseup', 'click']) send(element, type, point, 0);
      },
    };
  },
};

/** False when a listener prevented the default action. */
function send(element: Element, type: string, { x, y }: Point, buttons: number): boolean {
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
  return element.dispatchEvent(event);
}

/** A real mouse does this as its button goes down; a dispatched event does not. */
function moveFocus(element: Element): void {
  const focusable = element.closest<HTMLElement>('input, textarea, button, a[href], [tabindex]');
  if (focusable) focusable.focus({ preventScroll: true });
  else if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}
