import { onNextFrame, uptime } from '../../common/frames.js';
import { DRIVERS } from './drivers.js';
import { NODE_TYPES } from './nodes.js';

/** NativeAnimatedNodesManager.cpp. It changes mounted views only, so JavaScript cannot measure its progress. */
export class AnimatedGraph {
  #screen;
  #nodes = new Map();
  #animations = new Map();
  #eventDrivers = [];
  #isFrameRequested = false;

  constructor(screen) {
    this.#screen = screen;
  }

  /** Runs one of NativeAnimatedModule's methods. */
  perform(operation, args) {
    this.#requestFrame();
    return this.#operations[operation](...args);
  }

  handleEvent(viewTag, type, payload) {
    for (const driver of this.#eventDrivers) {
      if (driver.viewTag !== viewTag || driver.eventName.replace(/^on/, 'top') !== type) continue;
      this.#node(driver.animatedValueTag).value = driver.nativeEventPath.reduce(
        (value, key) => value[key],
        payload,
      );
      this.update();
    }
  }

  update() {
    for (const [tag, node] of this.#nodes) {
      const view = this.#screen.views.get(node.viewTag);
      if (view) view.animatedProps = this.#read(tag);
      if (node.type === 'tracking') this.#track(node);
      if (node.isHeard && node.reported !== this.#read(tag)) {
        node.reported = this.#read(tag);
        const { value = node.reported, offset = 0 } = node;
        this.#screen.js.post('emit', 'onAnimatedValueUpdate', { tag, value, offset });
      }
    }
  }

  stop() {
    this.#animations.clear();
  }

  #node = (tag) => this.#nodes.get(tag) ?? {};

  #read = (tag) => NODE_TYPES[this.#node(tag).type]?.(this.#node(tag), this.#read);

  #operations = {
    createAnimatedNode: (tag, config) => this.#nodes.set(tag, config),
    updateAnimatedNodeConfig: (tag, config) => Object.assign(this.#node(tag), config),
    dropAnimatedNode: (tag) => this.#nodes.delete(tag),
    connectAnimatedNodes: (parent, child) => (this.#node(child).parent = parent),
    disconnectAnimatedNodes() {},
    getValue: (tag) => this.#read(tag),
    startListeningToAnimatedNodeValue: (tag) =>
      Object.assign(this.#node(tag), { isHeard: true, reported: this.#read(tag) }),
    stopListeningToAnimatedNodeValue: (tag) => (this.#node(tag).isHeard = false),
    startAnimatingNode: (id, tag, config) => new Promise((onEnd) => this.#start({ id, tag, config, onEnd })),
    stopAnimation: (id) => this.#end(id, false),
    setAnimatedNodeValue: (tag, value) => {
      this.#interrupt(tag);
      this.#node(tag).value = value;
    },
    setAnimatedNodeOffset: (tag, offset) => (this.#node(tag).offset = offset),
    flattenAnimatedNodeOffset: (tag) => Object.assign(this.#node(tag), { value: this.#read(tag), offset: 0 }),
    extractAnimatedNodeOffset: (tag) => Object.assign(this.#node(tag), { value: 0, offset: this.#read(tag) }),
    connectAnimatedNodeToView: (tag, viewTag) => (this.#node(tag).viewTag = viewTag),
    disconnectAnimatedNodeFromView: (tag) => (this.#node(tag).viewTag = undefined),
    restoreDefaultValues: (tag) => delete this.#screen.views.get(this.#node(tag).viewTag)?.animatedProps,
    addAnimatedEventToView: (viewTag, eventName, mapping) =>
      this.#eventDrivers.push({ viewTag, eventName, ...mapping }),
    removeAnimatedEventFromView: (viewTag, eventName, tag) => {
      const matches = (driver) =>
        driver.viewTag === viewTag && driver.eventName === eventName && driver.animatedValueTag === tag;
      this.#eventDrivers = this.#eventDrivers.filter((driver) => !matches(driver));
    },
  };

  #start({ id, tag, config, onEnd }) {
    const node = this.#node(tag);
    const valueAt = DRIVERS[config.type](config, node.value);
    this.#interrupt(tag);
    this.#animations.set(id, {
      tag,
      node,
      valueAt,
      onEnd,
      start: uptime(),
      roundsLeft: config.iterations ?? 1,
    });
    this.#requestFrame();
  }

  #track(node) {
    const toValue = this.#read(node.toValue);
    if (toValue === node.tracked) return;
    node.tracked = toValue;
    this.#start({ id: node.animationId, tag: node.value, config: { ...node.animationConfig, toValue } });
  }

  #interrupt(tag) {
    for (const [id, animation] of this.#animations) if (animation.tag === tag) this.#end(id, false);
  }

  #end(id, finished) {
    const { node, onEnd } = this.#animations.get(id) ?? {};
    this.#animations.delete(id);
    onEnd?.({ finished, value: node.value, offset: node.offset });
  }

  #requestFrame() {
    if (this.#isFrameRequested) return;
    this.#isFrameRequested = true;
    onNextFrame(() => {
      this.#isFrameRequested = false;
      for (const [id, animation] of this.#animations) {
        const { value, isDone } = animation.valueAt(uptime() - animation.start);
        animation.node.value = value;
        if (!isDone) continue;
        // A loop counts down from -1, and so never reaches zero.
        if (--animation.roundsLeft === 0) this.#end(id, true);
        animation.start = uptime();
      }
      this.update();
      if (this.#animations.size > 0) this.#requestFrame();
    });
  }
}
