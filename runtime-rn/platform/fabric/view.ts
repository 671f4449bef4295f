import { StyleSheet, TextInput, processColor, type StyleProp } from 'react-native';
import type { Point, Rect, ViewState } from '../../types/elements.ts';
import type { Field, Scroller, View } from '../screen.ts';
import { wrappersOf, type Props, type Wrapper } from '../wrappers.ts';
import { fieldOf, inputTextOf } from './controls.ts';
import { mayBeHiddenByReact, propsOf, type HostElement } from './fibers.ts';
import { scrollerOf } from './scroller.ts';

/** By the name that React Native's JavaScript gives the native component. */
const KINDS: [RegExp, View['kind']][] = [
  [/^RCT(Selectable|Virtual)?Text$/, 'text'],
  [/TextInput/, 'input'],
  [/^(Android|RCT)Switch$/, 'switch'],
  [/^RCTImageView$/, 'image'],
  [/ScrollView$/, 'scroll'],
];
/** A View with none of these props or styles is never mounted (ViewShadowNode.cpp). Handlers count, apart from onLayout. */
const MOUNTING_KEY =
  /^(on(?!Layout$)[A-Z]|accessib|aria-|background|border.*Width|boxShadow|collapsable$|elevation|filter|focusable|id$|importantFor|nativeID|opacity|outline|overflow|removeClipped|shadowColor|testID|transform|zIndex)/;
const STATES = ['disabled', 'checked', 'selected', 'expanded', 'busy'] as const;

const views = new WeakMap<HostElement, FabricView>();

/** The view that holds the stage. Nothing above it counts. */
export const root: { current: HostElement | null } = { current: null };

export function viewOf(element: HostElement): FabricView {
  const view = views.get(element) ?? new FabricView(element);
  views.set(element, view);
  return view;
}

export function rootView(): FabricView | undefined {
  return root.current ? viewOf(root.current) : undefined;
}

export function findView(check: (view: FabricView) => boolean, view = rootView()): FabricView | undefined {
  if (!view || check(view)) return view;
  return view.children.reduce<FabricView | undefined>(
    (found, child) => found ?? findView(check, child),
    undefined,
  );
}

function flatten(style: unknown): Props {
  return (StyleSheet.flatten(style as StyleProp<object>) ?? {}) as Props;
}

export class FabricView implements View {
  readonly element: HostElement;
  readonly kind: View['kind'];
  private readonly nativeName: string;

  constructor(element: HostElement) {
    this.element = element;
    this.nativeName = String(element.__internalInstanceHandle.type);
    this.kind = KINDS.find(([pattern]) => pattern.test(this.nativeName))?.[1] ?? 'view';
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
    const extra = this.doubledTranslation();
    return { x: x - extra.x, y: y - extra.y, width, height };
  }

  get zIndex(): number {
    return Number(flatten(this.props.style).zIndex) || 0;
  }

  get absent(): boolean {
    const { style, visible } = this.props;
    // iOS keeps a closed Modal in the tree until its animation is over.
    if (flatten(style).display === 'none' || (this.floats && visible === false)) return true;
    return (mayBeHiddenByReact(this.element) && this.frame.width === 0) || this.isReplacedScreen();
  }

  get pointerEvents(): unknown {
    return this.props.pointerEvents ?? flatten(this.props.style).pointerEvents;
  }

  get ignoresTouches(): boolean {
    const isShut = (view: FabricView | undefined): boolean =>
      view !== undefined && (view.pointerEvents === 'none' || isShut(view.parent));
    return this.pointerEvents === 'box-none' || isShut(this);
  }

  get isLayoutOnly(): boolean {
    const all = Object.entries({ ...this.props, ...flatten(this.props.style) });
    const isMounted = all.some(
      ([key, value]) => value !== undefined && value !== null && MOUNTING_KEY.test(key),
    );
    return this.nativeName === 'RCTView' && !isMounted && this.pointerEvents !== 'box-only';
  }

  get opacity(): number {
    return Number(this.animatedOpacity(flatten(this.props.style).opacity) ?? 1);
  }

  get opaque(): boolean {
    const color = processColor(flatten(this.props.style).backgroundColor as string | undefined);
    return typeof color === 'number' && color >>> 24 === 0xff;
  }

  get inline(): boolean {
    return this.nativeName === 'RCTVirtualText';
  }

  get clips(): boolean {
    const { overflow = 'visible' } = flatten(this.props.style);
    return overflow !== 'visible' || this.kind === 'scroll';
  }

  get floats(): boolean {
    // The prefix is there in React Native 0.82, and gone in 0.89.
    return /^(RCT)?ModalHostView$/.test(this.nativeName);
  }

  get field(): Field | undefined {
    return this.kind === 'input' ? fieldOf(this.element) : undefined;
  }

  get scroller(): Scroller | undefined {
    return this.kind === 'scroll' ? scrollerOf(this.element) : undefined;
  }

  /** React Native counts a ScrollView's own translation twice for what is in it (ScrollViewShadowNode.cpp). */
  private doubledTranslation(): Point {
    const sum = { x: 0, y: 0 };
    for (let each = this.floats ? undefined : this.parent; each && !each.floats; each = each.parent) {
      const transform = each.kind === 'scroll' && flatten(each.props.style).transform;
      for (const { translateX, translateY } of Array.isArray(transform) ? (transform as Props[]) : []) {
        sum.x += Number(translateX) || 0;
        sum.y += Number(translateY) || 0;
      }
    }
    return sum;
  }

  /** react-native-screens takes a screen out of the native hierarchy, and leaves it in React's. */
  private isReplacedScreen(): boolean {
    if (!/^RNS(Modal)?Screen$/.test(this.nativeName)) return false;
    if (this.props.activityState === 0) return true;
    if (this.parent?.nativeName !== 'RNSScreenStack') return false;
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
