import { uptime } from '../common/frames.js';

export const Priority = { Immediate: 1, UserBlocking: 2, Normal: 3, Low: 4, Idle: 5 };
const TIMEOUT_MS = { 1: 0, 2: 250, 3: 5_000, 4: 10_000, 5: 300_000 };

/** RuntimeScheduler_Modern.cpp: run the most urgent task, drain microtasks, then update rendering. */
export class EventLoop {
  #queue = [];
  #current;
  #ticking = false;
  #onError;
  #afterTask;

  constructor({ onError, afterTask }) {
    this.#onError = onError;
    this.#afterTask = afterTask;
  }

  schedule(callback, priority = Priority.Immediate) {
    const task = { callback, priority, expires: uptime() + TIMEOUT_MS[priority] };
    this.#queue.splice(this.#queue.findLastIndex(({ expires }) => expires <= task.expires) + 1, 0, task);
    if (!this.#ticking) setImmediate(() => this.#tick());
    this.#ticking = true;
    return task;
  }

  /** Schedules native work, whose result is never a continuation. */
  run(callback) {
    this.schedule(() => void callback());
  }

  enqueueJob = (job) => queueMicrotask(() => this.#guard(job));

  /** `nativeRuntimeScheduler`, which React's scheduler package hands its work to. */
  createBinding(engine) {
    const tasks = new WeakMap();
    return {
      unstable_scheduleCallback: (priority, callback) => {
        const handle = engine.toApp({});
        tasks.set(handle, this.schedule(callback, priority));
        return handle;
      },
      unstable_cancelCallback: (handle) => void (tasks.get(handle).callback = undefined),
      unstable_shouldYield: () => this.#queue[0] !== this.#current,
      unstable_requestPaint() {},
      unstable_now: uptime,
      unstable_getCurrentPriorityLevel: () => this.#current?.priority ?? Priority.Normal,
      ...Object.fromEntries(
        Object.entries(Priority).map(([name, value]) => [`unstable_${name}Priority`, value]),
      ),
    };
  }

  // Node drains microtasks between two immediates, so the last task's rendering update opens each tick.
  #tick() {
    this.#afterTask();
    while (this.#queue.length > 0 && !this.#queue[0].callback) this.#queue.shift();
    const task = (this.#current = this.#queue[0]);
    this.#ticking = task !== undefined;
    if (!task) return;
    const { callback } = task;
    task.callback = undefined;
    const continuation = this.#guard(() => callback(task.expires <= uptime()));
    if (typeof continuation === 'function') task.callback = continuation;
    setImmediate(() => this.#tick());
  }

  #guard(callback) {
    try {
      return callback();
    } catch (error) {
      this.#onError(error);
    }
  }
}
