// Errors that nothing catches: they go to the test that is running, and LogBox stays off the screen.
import { LogBox } from 'react-native';
import { startTimer } from '../../clock.ts';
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
  LogBox.clearAllLogs();
  onHandBack(() => LogBox.install());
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

  // The hook's name differs between versions. It is the one that has just changed and takes a promise and a reason.
  const name = Object.keys(hooks).find(
    (key) => hooks[key] !== before[key] && (hooks[key] as Hook | null)?.length === 2,
  );
  if (name !== undefined) hooks[name] = reportingAtOnce(hooks[name] as Hook);
}

/** Hermes waits two seconds for a handler to turn up, by which time another test is running. */
function reportingAtOnce(onRejected: Hook): Hook {
  const startAtOnce = (report: () => void): number => {
    hasNewRejections = true;
    return startTimer(report, 0);
  };
  return (promise, reason) => {
    const { setTimeout } = globals;
    globals.setTimeout = startAtOnce;
    try {
      onRejected(promise, reason);
    } finally {
      globals.setTimeout = setTimeout;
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
