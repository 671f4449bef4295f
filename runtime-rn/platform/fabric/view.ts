import { StyleSheet, type StyleProp } from 'react-native';
import type { Rect, View } from '../platform.ts';
import { propsOf, wrapperPropsOf, type HostElement, type Props } from './fibers.ts';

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
  /** Reading it is a native call, and it never changes. */
  private readonly tagName: string;

  constructor(element: HostElement) {
    this.element = element;
    this.tagName = element.tagName;
  }

  get parent(): FabricView | undefined {
    const parent = this.element === root.current ? null : this.element.parentElement;
    return parent ? viewOf(parent) : undefined;
  }

  get children(): FabricView[] {
    return Array.from(this.element.children, viewOf);
  }

  get kind(): View['kind'] {
    if (this.tagName === 'RN:Paragraph' || this.inline) return 'text';
    return this.tagName.includes('TextInput') ? 'input' : 'view';
  }

  get inline(): boolean {
    return this.tagName === 'RN:Text';
  }

  get testID(): string | undefined {
    return this.props.testID as string | undefined;
  }

  get text(): string {
    return (
      (this.kind === 'input' ? (this.props.text as string | undefined) : undefined) ??
      this.element.textContent
    );
  }

  get frame(): Rect {
    if (this.inline && this.parent) return this.parent.frame;
    const { x, y, width, height } = this.element.getBoundingClientRect();
    return { x, y, width, height };
  }

  get hidden(): boolean {
    const { display, opacity } = flatten(this.props.style);
    return display === 'none' || this.animatedOpacity(opacity) === 0;
  }

  get clips(): boolean {
    const { overflow = 'visible' } = flatten(this.props.style);
    return overflow !== 'visible' || this.tagName.endsWith('ScrollView');
  }

  get floats(): boolean {
    return this.tagName === 'RN:ModalHostView';
  }

  get disabled(): boolean {
    const { accessibilityState, disabled } = this.props as { accessibilityState?: Props; disabled?: boolean };
    return accessibilityState?.disabled === true || disabled === true;
  }

  private get props(): Props {
    return propsOf(this.element);
  }

  /** A native animation changes the view and leaves its props as they were first rendered. */
  private animatedOpacity(rendered: unknown): unknown {
    if (rendered === undefined) return undefined;
    for (const { style } of wrapperPropsOf(this.element)) {
      const { opacity, viewDescriptors } = flatten(style) as {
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
