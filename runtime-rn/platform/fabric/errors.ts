// Errors that nothing catches: they go to the test that is running, and LogBox stays off the screen.
import { LogBox } from 'react-native';
import { startTimer, stopTimer } from '../../clock.ts';
import { onHandBack, patch } from '../../patches.ts';
import type { UncaughtKind } from '../platform.ts';
import { globals, ownRejectionTracking } from './internals.ts';

type Hook = (promise: unknown, reason: unknown) => void;

let hasNewRejections = false;

export function onUncaught(listener: (error: unknown, kind: UncaughtKind) => void): void {
  const { ErrorUtils } = globals;
  const handler = ErrorUtils.getGlobalHandler();
  ErrorUtils.setGlobalHandler((error: unknown) => listener(error, 'error'));
  onHandBack(() => ErrorUtils.setGlobalHandler(handler));

  LogBox.uninstall();
  // Warnings from the native side get past `uninstall`.
  LogBox.ignoreAllLogs(true);
  LogBox.clearAllLogs();
  onHandBack(() => {
    LogBox.clearAllLogs();
    LogBox.ignoreAllLogs(false);
    LogBox.install();
  });
  patch(console, 'reportErrorsAsExceptions', false);

  trackRejections((error) => listener(error, 'rejection'));
}

function trackRejections(listener: (error: unknown) => void): void {
  const enable = globals.HermesInternal?.enablePromiseRejectionTracker;
  if (!enable) return;
  const hooks = Promise as unknown as Record<string, unknown>;
  const before = { ...hooks };
  enable({
    allRejections: true,
    onUnhandled: (_id: number, error: unknown) => listener(error),
    onHandled: () => undefined,
  });
  onHandBack(() => enable(ownRejectionTracking() ?? {}));

  // The hooks' names differ between versions. They are the two that have just changed: for a rejection, and for a handler.
  for (const name of Object.keys(hooks).filter(
    (key) => hooks[key] !== before[key] && typeof hooks[key] === 'function',
  )) {
    const hook = hooks[name] as Hook;
    hooks[name] =
      hook.length === 2
        ? withGlobal('setTimeout', startAtOnce, hook)
        : withGlobal('clearTimeout', stopTimer, hook);
  }
}

/** Hermes waits two seconds for a handler to turn up, by which time another test is running. */
function startAtOnce(report: () => void): number {
  hasNewRejections = true;
  return startTimer(report, 0);
}

/** The hooks use the global timers, which a test may also have faked. */
function withGlobal(name: 'setTimeout' | 'clearTimeout', timer: unknown, hook: Hook): Hook {
  return (promise, reason) => {
    const global = globals[name];
    globals[name] = timer;
    try {
      hook(promise, reason);
    } finally {
      globals[name] = global;
    }
  };
}

export async function flushRejections(): Promise<void> {
  const nextTimer = (): Promise<void> => new Promise((resolve) => startTimer(resolve, 0));
  // A timer can cost a whole frame on a device, and a task of the scheduler does not.
  const scheduler = globals.nativeRuntimeScheduler;
  await (scheduler
    ? new Promise<void>((resolve) =>
        scheduler.unstable_scheduleCallback(scheduler.unstable_NormalPriority, () => resolve()),
      )
    : nextTimer());
  if (!hasNewRejections) return;
  hasNewRejections = false;
  await nextTimer();
}
