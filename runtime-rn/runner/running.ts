// The test or hook whose function has started and not ended, and the time that it may take.
import { Runnable } from 'mocha/lib/runnable.js';
import { send } from '../connection.ts';

let running: Runnable | undefined;

// Only the engine can time out code that never yields, so it has to hear of `this.timeout(...)`.
const setTimeLimit = Reflect.get(Runnable.prototype, 'timeout');
Runnable.prototype.timeout = function (this: Runnable, ...args) {
  const result = setTimeLimit.apply(this, args);
  if (args.length > 0 && this === running) markRunning(this);
  return result;
};

export function markRunning(runnable: Runnable): void {
  running = runnable;
  send({ type: 'deadline', ms: runnable.timeout() as number });
}

export function markEnded(): void {
  running = undefined;
}

export function currentRunnable(): Runnable | undefined {
  return running;
}
