import { onNextFrame, uptime } from '../../common/frames.js';

const ANIMATION_MS = 250;
const clamp = (value, min, max) => Math.min(Math.max(value, min), Math.max(max, min));

/** RCTScrollViewComponentView.mm and ReactScrollView. Only native code moves the offset. */
export class ScrollView {
  #view;
  #screen;
  #animation;

  constructor(view, screen) {
    this.#view = view;
    this.#screen = screen;
    this.offset = view.props.contentOffset ?? { x: 0, y: 0 };
  }

  get contentSize() {
    const { x = 0, y = 0, width = 0, height = 0 } = this.#screen.childrenOf(this.#view).at(-1)?.frame ?? {};
    return this.#screen.platform === 'ios' ? { width: x + width, height: y + height } : { width, height };
  }

  get inset() {
    const own = this.#screen.platform === 'ios' ? this.#view.props.contentInset : undefined;
    return { top: 0, left: 0, bottom: 0, right: 0, ...own };
  }

  get axis() {
    return this.contentSize.width > this.#view.frame.width + 1 ? 'x' : 'y';
  }

  commands = {
    scrollTo: (x, y, animated) => this.#scrollTo({ x, y }, animated),
    scrollToEnd: (animated) => this.#scrollTo({ ...this.offset, [this.axis]: Infinity }, animated),
  };

  /** Content that shrinks pulls the offset back. */
  didMount() {
    this.moveTo(this.offset);
  }

  unmount() {
    clearTimeout(this.#animation);
  }

  moveTo(target) {
    const offset = this.#withinContent(target);
    if (offset.x === this.offset.x && offset.y === this.offset.y) return false;
    this.offset = offset;
    this.#screen.js.post('updateState', this.#view.tag, { offset });
    this.emit('topScroll');
    return true;
  }

  emit(type) {
    const { width, height } = this.#view.frame;
    const metrics = {
      contentOffset: this.offset,
      contentInset: this.inset,
      contentSize: this.contentSize,
      layoutMeasurement: { width, height },
      velocity: { x: 0, y: 0 },
      zoomScale: 1,
      responderIgnoreScroll: true,
    };
    this.#screen.emit(this.#view, type, metrics, 'Continuous');
  }

  #withinContent({ x, y }) {
    const { frame } = this.#view;
    const { top, left, bottom, right } = this.inset;
    return {
      x: clamp(x, 0 - left, this.contentSize.width - frame.width + right),
      y: clamp(y, 0 - top, this.contentSize.height - frame.height + bottom),
    };
  }

  #scrollTo(target, animated) {
    clearTimeout(this.#animation);
    const [from, to, start] = [this.offset, this.#withinContent(target), uptime()];
    if (from.x === to.x && from.y === to.y) return;
    const step = () => {
      const progress = animated ? (uptime() - start) / ANIMATION_MS : 1;
      const between = (axis) => from[axis] + (to[axis] - from[axis]) * progress;
      this.moveTo(progress < 1 ? { x: between('x'), y: between('y') } : to);
      if (progress < 1) this.#animation = onNextFrame(step);
      else if (this.#screen.platform === 'ios') this.emit('topMomentumScrollEnd');
    };
    step();
  }
}
