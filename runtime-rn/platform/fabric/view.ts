import { StyleSheet, TextInput, type StyleProp } from 'react-native';
import type { Rect, ViewState } from '../../types/elements.ts';
import type { Field, Scroller, View } from '../screen.ts';
import { wrappersOf, type Props, type Wrapper } from '../wrappers.ts';
import { fieldOf, inputTextOf, scrollerOf } from './controls.ts';
import { propsOf, type HostElement } from './fibers.ts';

const KINDS: [RegExp, View['kind']][] = [
  [/^RN:(Paragraph|Text)$/, 'text'],
  [/TextInput/, 'input'],
  [/^RN:(Android)?Switch$/, 'switch'],
  [/^RN:Image$/, 'image'],
  [/ScrollView$/, 'scroll'],
];
const STATES = ['disabled', 'checked', 'selected', 'expanded', 'busy'] as const;

const views = new WeakMap<HostElement, FabricView>();

/** The view that holds the stage. Nothing above it counts. */
export const root: { current: HostElement | null } = { current: null };

export function viewOf(element: HostElement): FabricView {
  const view = views.get(element) ?? new FabricView(element);
  views.set(element, view);
  return view;
}

function flatten(style: unknown): Props {
  return (StyleSheet.flatten(style as StyleProp<object>) ?? {}) as Props;
}

export class FabricView implements View {
  readonly element: HostElement;
  readonly kind: View['kind'];
  /** Reading it is a native call, and it never changes. */
  private readonly tagName: string;

  constructor(element: HostElement) {
    this.element = element;
    this.tagName = element.tagName;
    this.kind = KINDS.find(([pattern]) => pattern.test(this.tagName))?.[1] ?? 'view';
  }

  get props(): Props {
    return propsOf(this.element);
  }

  get parent(): FabricView | undefined {
    const parent = this.element === root.current ? null : this.element.parentElement;
    return parent ? viewOf(parent) : undefined;
  }

  get children(): FabricView[] {
    return Array.from(this.element.children, viewOf);
  }

  get wrappers(): Wrapper[] {
    return wrappersOf(this.element.__internalInstanceHandle);
  }

  get testID(): string | undefined {
    return this.props.testID as string | undefined;
  }

  get text(): string {
    return this.kind === 'input' ? inputTextOf(this.element) : this.element.textContent;
  }

  get label(): string | undefined {
    return (this.props['aria-label'] ?? this.props.accessibilityLabel ?? undefined) as string | undefined;
  }

  get role(): string | undefined {
    return (this.props.role ?? this.props.accessibilityRole ?? undefined) as string | undefined;
  }

  get state(): ViewState {
    const { props } = this;
    const given = (props.accessibilityState ?? {}) as ViewState;
    const state: ViewState = Object.fromEntries(
      STATES.map((name) => [name, props[`aria-${name}`] ?? given[name] ?? undefined]),
    );
    if (props.disabled === true) state.disabled = true;
    if (this.kind === 'switch') state.checked = (props.on ?? props.value) === true;
    return state;
  }

  get value(): string | number | undefined {
    const { props } = this;
    const { text, now } = (props.accessibilityValue ?? {}) as { text?: string; now?: number };
    return (props['aria-valuetext'] ?? text ?? props['aria-valuenow'] ?? now) as string | number | undefined;
  }

  get focused(): boolean {
    return (TextInput.State.currentlyFocusedInput() as unknown) === this.element;
  }

  get frame(): Rect {
    if (this.inline && this.parent) return this.parent.frame;
    const { x, y, width, height } = this.element.getBoundingClientRect();
    return { x, y, width, height };
  }

  get absent(): boolean {
    return flatten(this.props.style).display === 'none' || this.isReplacedScreen();
  }

  get transparent(): boolean {
    return this.animatedOpacity(flatten(this.props.style).opacity) === 0;
  }

  get inline(): boolean {
    return this.tagName === 'RN:Text';
  }

  get clips(): boolean {
    const { overflow = 'visible' } = flatten(this.props.style);
    return overflow !== 'visible' || this.kind === 'scroll';
  }

  get floats(): boolean {
    return this.tagName === 'RN:ModalHostView';
  }

  get field(): Field | undefined {
    return this.kind === 'input' ? fieldOf(this.element) : undefined;
  }

  get scroller(): Scroller | undefined {
    return this.kind === 'scroll' ? scrollerOf(this.element) : undefined;
  }

  /** react-native-screens takes a screen out of the native hierarchy, and leaves it in React's. */
  private isReplacedScreen(): boolean {
    if (!/^RN:RNS(Modal)?Screen$/.test(this.tagName)) return false;
    if (this.props.activityState === 0) return true;
    if (this.parent?.tagName !== 'RN:RNSScreenStack') return false;
    const later = this.parent.children.slice(this.parent.children.indexOf(this) + 1);
    return later.some(
      ({ props }) => props.activityState !== 0 && !/transparent|sheet/i.test(String(props.stackPresentation)),
    );
  }

  /** A native animation changes the view and leaves its props as they were first rendered. */
  private animatedOpacity(rendered: unknown): unknown {
    if (rendered === undefined) return undefined;
    for (const { props } of this.wrappers) {
      const { opacity, viewDescriptors } = flatten(props.style) as {
        opacity?: { __getValue?: () => number };
        viewDescriptors?: object;
      };
      if (opacity?.__getValue) return opacity.__getValue();
      // Reanimated keeps its values on another thread, so such a view gets the benefit of the doubt.
      if (viewDescriptors) return undefined;
    }
    return rendered;
  }
}
