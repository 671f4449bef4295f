import type { Rect, ViewState } from '../../types/elements.ts';
import type { Field, Scroller, View } from '../screen.ts';
import { wrappersOf, type Fiber, type Wrapper } from '../wrappers.ts';
import { fieldOf, scrollerOf } from './controls.ts';

/** react-native-web says these roles with a tag alone. */
const TAG_ROLES: Record<string, string | undefined> = {
  A: 'link',
  BUTTON: 'button',
  LI: 'listitem',
  UL: 'list',
};

const views = new WeakMap<Element, DomView>();

export function viewOf(element: Element): DomView {
  const view = views.get(element) ?? new DomView(element);
  views.set(element, view);
  return view;
}

export class DomView implements View {
  readonly element: Element;
  private knownKind: View['kind'] | undefined;

  constructor(element: Element) {
    this.element = element;
  }

  get parent(): View | undefined {
    const { parentElement } = this.element;
    return parentElement && parentElement !== document.body ? viewOf(parentElement) : undefined;
  }

  /** The parts that a Switch is drawn from are not views on a device. */
  get children(): View[] {
    return this.kind === 'switch'
      ? []
      : Array.from(this.element.children, viewOf).filter(({ element }) => !isDrawingPart(element));
  }

  get kind(): View['kind'] {
    return (this.knownKind ??= this.findKind());
  }

  get wrappers(): Wrapper[] {
    const key = Object.keys(this.element).find((each) => each.startsWith('__reactFiber$'));
    return wrappersOf(Reflect.get(this.element, key ?? '') as Fiber | undefined);
  }

  get testID(): string | undefined {
    return this.attribute('data-testid');
  }

  get text(): string {
    return this.input?.value ?? this.element.textContent;
  }

  get label(): string | undefined {
    return this.attribute('aria-label') ?? this.checkbox?.ariaLabel ?? undefined;
  }

  get role(): string | undefined {
    return (
      this.attribute('role') ??
      TAG_ROLES[this.element.tagName] ??
      (/^H\d$/.test(this.element.tagName) ? 'heading' : undefined)
    );
  }

  get state(): ViewState {
    const { checkbox } = this;
    const flag = (name: string): boolean | undefined =>
      this.attribute(name) === undefined ? undefined : this.attribute(name) === 'true';
    return {
      disabled: (checkbox ?? this.element).matches('[aria-disabled="true"], :disabled'),
      checked:
        checkbox?.checked ?? (this.attribute('aria-checked') === 'mixed' ? 'mixed' : flag('aria-checked')),
      selected: flag('aria-selected'),
      expanded: flag('aria-expanded'),
      busy: flag('aria-busy'),
    };
  }

  get value(): string | number | undefined {
    const now = this.attribute('aria-valuenow');
    return this.attribute('aria-valuetext') ?? (now === undefined ? undefined : Number(now));
  }

  get focused(): boolean {
    return document.activeElement === (this.checkbox ?? this.element);
  }

  get frame(): Rect {
    const { x, y, width, height } = this.element.getBoundingClientRect();
    return { x, y, width, height };
  }

  get absent(): boolean {
    return getComputedStyle(this.element).display === 'none';
  }

  get opacity(): number {
    const { opacity, visibility } = getComputedStyle(this.element);
    return visibility === 'hidden' ? 0 : Number(opacity);
  }

  get opaque(): boolean {
    // A colour with any transparency is written with rgba().
    return getComputedStyle(this.element).backgroundColor.startsWith('rgb(');
  }

  get ignoresTouches(): boolean {
    return getComputedStyle(this.element).pointerEvents === 'none';
  }

  get inline(): boolean {
    return this.attribute('class')?.includes('css-textHasAncestor-') ?? false;
  }

  get clips(): boolean {
    return getComputedStyle(this.element).overflow !== 'visible';
  }

  get floats(): boolean {
    return getComputedStyle(this.element).position === 'fixed';
  }

  get field(): Field | undefined {
    return this.input && fieldOf(this.input);
  }

  get scroller(): Scroller | undefined {
    return this.kind === 'scroll'
      ? scrollerOf(
          this.element,
          this.wrappers.some(({ props }) => props.horizontal === true),
        )
      : undefined;
  }

  /** A Switch is a box with an invisible checkbox over it. */
  get checkbox(): HTMLInputElement | undefined {
    const last = this.element.lastElementChild;
    return last instanceof HTMLInputElement && last.role === 'switch' ? last : undefined;
  }

  private get input(): HTMLInputElement | HTMLTextAreaElement | undefined {
    const { element } = this;
    if (element instanceof HTMLTextAreaElement) return element;
    return element instanceof HTMLInputElement && element.type !== 'checkbox' ? element : undefined;
  }

  private attribute(name: string): string | undefined {
    return this.element.getAttribute(name) ?? undefined;
  }

  private findKind(): View['kind'] {
    if (this.input) return 'input';
    if (this.checkbox) return 'switch';
    // react-native-web names its base classes in development.
    if (/\bcss-text(HasAncestor)?-/.test(this.attribute('class') ?? '')) return 'text';
    const names = this.wrappers.map(({ name }) => name);
    if (names.includes('ScrollViewBase')) return 'scroll';
    return names.includes('Image') ? 'image' : 'view';
  }
}

/** An Image has a hidden <img> for the context menu, which repeats its label. */
function isDrawingPart(element: Element): boolean {
  return element.tagName === 'IMG' && element.className.includes('css-accessibilityImage');
}
