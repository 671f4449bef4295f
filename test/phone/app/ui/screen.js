import { windowOf } from '../common/display.js';
import { onNextFrame } from '../common/frames.js';
import { byPaintOrder } from '../common/geometry.js';
import { AnimatedGraph } from './animated/graph.js';
import { CONTROLS } from './views/controls.js';

const KEYBOARD_HEIGHT = 300;

/** The mounted views of one React instance. They trail the shadow tree by up to a frame, or `mountDelay`. */
export class Screen {
  views = new Map();
  animated = new AnimatedGraph(this);
  focused;
  #surfaces = new Set();
  #activity;

  constructor(activity, js) {
    this.#activity = activity;
    this.js = js;
    this.platform = activity.launch.platform;
    this.network = activity.network;
  }

  get display() {
    return this.#activity.display;
  }

  #pending = [];

  scheduleMount(mutations, commands) {
    const mount = () => this.#pending.splice(0).forEach((batch) => this.#mount(batch));
    if (this.#pending.push({ mutations, commands }) > 1) return;
    setTimeout(() => onNextFrame(mount), this.#activity.launch.app.mountDelay);
  }

  removeSurface(rootTag) {
    this.#surfaces.delete(rootTag);
  }

  /** Each surface's root, followed by its open modals, from back to front. */
  windows() {
    const modals = (view) =>
      this.childrenOf(view).flatMap((child) =>
        child.control?.isShown ? [child, ...modals(child)] : modals(child),
      );
    return [...this.#surfaces].flatMap((tag) => [this.views.get(tag), ...modals(this.views.get(tag))]);
  }

  childrenOf(view) {
    return view.childTags.flatMap((tag) => this.views.get(tag) ?? []);
  }

  /** The children that show in their parent's window, from back to front. */
  visibleChildrenOf(view) {
    const isVisible = ({ name, props }) =>
      name !== 'ModalHostView' &&
      props.display !== 'none' &&
      !(name === 'RNSScreen' && props.activityState === 0);
    const children = this.childrenOf(view).filter(isVisible);
    // A native stack shows its top screen alone.
    return view.name === 'RNSScreenStack' ? children.slice(-1) : byPaintOrder(children);
  }

  propsOf(view) {
    return view.animatedProps ? { ...view.props, ...view.animatedProps } : view.props;
  }

  emit(view, type, payload, priority) {
    this.animated.handleEvent(view.tag, type, payload);
    this.js.post('dispatchEvent', view.tag, type, payload, priority);
  }

  focus(view) {
    const previous = this.focused;
    if (view === previous) return;
    this.focused = view;
    previous?.control.focusChanged(false);
    view?.control.focusChanged(true);
    this.setKeyboard(view !== undefined && view.props.showSoftInputOnFocus !== false);
  }

  setKeyboard(isUp) {
    if (isUp === Boolean(this.isKeyboardUp)) return;
    this.isKeyboardUp = isUp;
    const { width, height: screenHeight } = windowOf(this.display).screen;
    const height = isUp ? KEYBOARD_HEIGHT : 0;
    const endCoordinates = { screenX: 0, screenY: screenHeight - height, width, height };
    for (const phase of this.platform === 'ios' ? ['Will', 'Did'] : ['Did']) {
      this.js.post('emit', `keyboard${phase}${isUp ? 'Show' : 'Hide'}`, {
        endCoordinates,
        duration: 0,
        easing: 'keyboard',
      });
    }
  }

  #mount({ mutations, commands }) {
    for (const { rootTag, updated, removed } of mutations) {
      for (const tag of removed) this.#unmount(tag);
      for (const description of updated) this.#update(description);
      if (updated.some(({ tag }) => tag === rootTag) && !this.views.get(rootTag).isSurface) {
        this.views.get(rootTag).isSurface = true;
        this.#surfaces.add(rootTag);
      }
    }
    for (const view of this.views.values()) view.control?.didMount();
    this.animated.update();
    for (const { tag, name, args } of commands) {
      if (name === 'setIsJSResponder') this.blocksNativeGestures = args[0] && args[1];
      else this.views.get(tag)?.control?.commands?.[name]?.(...args);
    }
    if (this.views.size > this.#surfaces.size) this.#activity.contentAppeared();
  }

  #update(description) {
    const { tag, name, isKnown } = description;
    if (this.views.has(tag)) return void Object.assign(this.views.get(tag), description);
    this.views.set(tag, description);
    if (name in CONTROLS) description.control = new CONTROLS[name](description, this);
    // iOS mounts a placeholder instead (RCTUnimplementedViewComponentView.mm).
    if (!isKnown && this.platform === 'android')
      this.#activity.showRedBox(`Can't find ViewManager '${name}' in ViewManagerRegistry`);
  }

  #unmount(tag) {
    const view = this.views.get(tag);
    if (view && view === this.focused) this.focus(undefined);
    view?.control?.unmount?.();
    this.views.delete(tag);
  }
}
