import { uptime } from '../../common/frames.js';
import { fromApp } from '../hermes/engine.js';
import { componentName } from './components.js';
import { findViewAtPoint } from './measure.js';
import { createNativeDom } from './native-dom.js';
import { createView, mergeProps, ShadowTree } from './shadow-tree.js';

// ReactEventPriority.h
const EventPriority = { Default: 0, Discrete: 1, Continuous: 2, Idle: 3 };

/** UIManagerBinding.cpp: the `nativeFabricUIManager` global and the trees behind it. */
export class UIManager {
  trees = new Map();
  #host;
  #nodes = new WeakMap();
  #commands = [];
  #binding;
  #eventHandler;
  #priority = EventPriority.Default;
  #dom;

  constructor(host) {
    this.#host = host;
    this.#dom = createNativeDom(this, host);
    const methods = host.engine.toApp(this.#createMethods());
    this.#binding = host.engine.hostObject((name) => methods[name]);
    host.engine.define({ nativeFabricUIManager: this.#binding });
  }

  createDomModule() {
    const checked = ([name, method]) => [name, (...args) => (this.#checkBinding(), method(...args))];
    return Object.fromEntries(Object.entries(this.#dom).map(checked));
  }

  startSurface(rootTag) {
    this.trees.set(rootTag, new ShadowTree(this.#host, rootTag));
    this.trees.get(rootTag).commit();
  }

  dispatchEvent(tag, type, payload, priority = 'Default') {
    this.#checkBinding();
    const view = this.#findView(tag);
    if (!view?.instanceHandle) return;
    this.#priority = EventPriority[priority];
    try {
      const event = this.#host.engine.toApp({ timeStamp: uptime(), ...payload, target: tag });
      this.#eventHandler?.(view.instanceHandle, type, event);
    } finally {
      this.#priority = EventPriority.Default;
    }
  }

  /** The UI thread writes back what only it knows: a scroll offset, typed text. */
  updateState(tag, state) {
    const view = this.#findView(tag);
    if (!view) return;
    Object.assign(view.state, state);
    if (view.component?.measure) this.trees.get(view.rootTag).refresh(view);
  }

  setNativeProps(handle, props) {
    const view = this.viewOf(handle);
    view.nativeProps = { ...view.nativeProps, ...fromApp(props) };
    this.trees.get(view.rootTag)?.refresh(view);
  }

  /** Hands the task's commits and commands to the UI thread, which mounts them in a later frame. */
  flush() {
    const mutations = [...this.trees.values()].flatMap((tree) => tree.takeMutations() ?? []);
    if (mutations.length + this.#commands.length > 0)
      this.#host.ui.post('mount', mutations, this.#commands.splice(0));
  }

  handleFor(node) {
    const handle = this.#host.engine.toApp({});
    this.#nodes.set(handle, node);
    return handle;
  }

  viewOf(handle) {
    return this.#nodeOf(handle).view;
  }

  #nodeOf(handle) {
    const node = this.#nodes.get(handle);
    if (!node) throw new Error('Value is not a ShadowNode reference');
    return node;
  }

  #findView(tag) {
    return this.trees
      .values()
      .find((tree) => tree.views.has(tag))
      ?.views.get(tag);
  }

  // UIManagerBinding::getBinding casts whatever the global holds to its own class.
  #checkBinding() {
    if (this.#host.engine.global.nativeFabricUIManager === this.#binding) return;
    this.#host.crash({
      kind: 'signal',
      frame: 'facebook::react::UIManagerBinding::getBinding(facebook::jsi::Runtime&)',
    });
  }

  #clone(handle, { props, children }) {
    const node = this.#nodeOf(handle);
    // A prop that React sets again wins over an earlier setNativeProps (UIManager::cloneNode).
    for (const name in props) delete node.view.nativeProps?.[name];
    return this.handleFor({
      view: node.view,
      props: props ? mergeProps(node.props, fromApp(props)) : node.props,
      children: children ? Array.from(children, (child) => this.#nodeOf(child)) : [...node.children],
    });
  }

  #createMethods() {
    const { components, loop } = this.#host;
    const { measure, measureInWindow, measureLayout, getBoundingClientRect, compareDocumentPosition } =
      this.#dom;
    const command = (handle, name, args) =>
      void this.#commands.push({ tag: this.viewOf(handle).tag, name, args: fromApp(args) });
    return {
      createNode: (tag, viewName, rootTag, props, instanceHandle) => {
        const name = componentName(viewName);
        const view = createView({ tag, name, component: components[name], rootTag, instanceHandle });
        return this.handleFor({ view, props: mergeProps({}, fromApp(props)), children: [] });
      },
      cloneNodeWithNewChildren: (handle, children = []) => this.#clone(handle, { children }),
      cloneNodeWithNewProps: (handle, props) => this.#clone(handle, { props }),
      cloneNodeWithNewChildrenAndProps: (handle, ...rest) =>
        this.#clone(handle, { props: rest.at(-1), children: rest.length > 1 ? rest[0] : [] }),
      appendChild: (parent, child) => void this.#nodeOf(parent).children.push(this.#nodeOf(child)),
      createChildSet: () => [],
      appendChildToSet: (set, child) => void set.push(child),
      completeRoot: (rootTag, set) =>
        this.trees.get(rootTag)?.commit(Array.from(set, (child) => this.#nodeOf(child))),
      registerEventHandler: (handler) => void (this.#eventHandler = handler),
      dispatchCommand: command,
      setIsJSResponder: (handle, ...args) => command(handle, 'setIsJSResponder', args),
      setNativeProps: (handle, props) => this.setNativeProps(handle, props),
      findNodeAtPoint: (handle, x, y, callback) =>
        void callback(findViewAtPoint(this.viewOf(handle), { x, y })?.instanceHandle ?? null),
      findShadowNodeByTag_DEPRECATED: (tag) =>
        this.#findView(tag) ? this.handleFor(this.#findView(tag).node) : null,
      configureNextLayoutAnimation: (config, onSuccess) => loop.run(() => onSuccess?.()),
      sendAccessibilityEvent() {},
      measure,
      measureInWindow,
      measureLayout,
      getBoundingClientRect,
      compareDocumentPosition,
      unstable_getCurrentEventPriority: () => this.#priority,
      ...Object.fromEntries(
        Object.entries(EventPriority).map(([name, value]) => [`unstable_${name}EventPriority`, value]),
      ),
    };
  }
}
