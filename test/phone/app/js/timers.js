import { onNextFrame, uptime } from '../common/frames.js';

/**
 * TimerManager.cpp. Both platforms look for due timers once per display frame (JavaTimerManager.kt,
 * RCTTiming.mm), so even a delay of zero waits for the next frame.
 */
export function createTimers(loop, { isPaused }) {
  const timers = new Map();
  let lastId = 0;
  let frame;

  function fireDueTimers() {
    const now = uptime();
    const due = isPaused() ? [] : [...timers].filter(([, timer]) => timer.due <= now);
    for (const [id, timer] of due.sort(([, a], [, b]) => a.due - b.due)) {
      timer.due = timer.repeats ? now + timer.delay : Infinity;
      loop.run(() => {
        if (!timers.has(id)) return;
        if (!timer.repeats) timers.delete(id);
        timer.callback();
      });
    }
    frame = timers.size > 0 ? onNextFrame(fireDueTimers) : undefined;
  }

  function create(callback, { delay = 0, args = () => [], repeats = false }) {
    if (typeof callback !== 'function') return 0;
    const wait = Math.max(Number(delay) || 0, 0);
    timers.set(++lastId, { callback: () => callback(...args()), delay: wait, due: uptime() + wait, repeats });
    frame ??= onNextFrame(fireDueTimers);
    return lastId;
  }

  const clear = (id) => void timers.delete(id);
  return {
    setTimeout: (callback, delay, ...args) => create(callback, { delay, args: () => args }),
    setInterval: (callback, delay, ...args) => create(callback, { delay, args: () => args, repeats: true }),
    requestAnimationFrame: (callback) => create(callback, { args: () => [uptime()] }),
    clearTimeout: clear,
    clearInterval: clear,
    cancelAnimationFrame: clear,
  };
}
