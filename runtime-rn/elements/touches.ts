// Taps and presses, through the app's own event system or as real input.
import { now } from '../clock.ts';
import { askDevice } from '../device/requests.ts';
import { whileTouching } from '../idle/timers.ts';
import { platform } from '../platform/platform.ts';
import type { Finger } from '../platform/screen.ts';
import type { RealInput } from '../protocol.ts';
import { settings } from '../settings.ts';
import type { InputOptions, Point, TapOptions } from '../types/elements.ts';
import type { Query } from './query.ts';
import { reach, type Reach, type ReachOptions } from './reach.ts';
import type { Step } from './step.ts';

let lastTouchTime = 0;

/** Gestures take their speed from these times, so each event moves the clock on, however fast we send them. */
export function touchTime(elapsed = 1): number {
  lastTouchTime = Math.max(now(), lastTouchTime + elapsed);
  return lastTouchTime;
}

export function isReal({ input = settings.input }: InputOptions): boolean {
  if (!['in-app', 'native'].includes(input))
    throw new TypeError(`input must be 'in-app' or 'native', but is '${input}'.`);
  return input === 'native';
}

export async function sendReal(step: Step, input: RealInput): Promise<void> {
  await platform().screen.aroundRealInput(() => askDevice(step, { action: 'input', input }));
  await step.settle();
}

export function putDown({ view, point }: Reach): Finger {
  return whileTouching(() => platform().screen.touch(view, point, touchTime()));
}

/** The finger comes up also when the test is cut short: it would hold the next test's responder. */
export async function hold(step: Step, finger: Finger, meanwhile: () => Promise<void>): Promise<void> {
  try {
    await step.settle();
    await meanwhile();
  } finally {
    whileTouching(() => finger.lift(touchTime()));
  }
  await step.settle();
}

function landingOf({ x, y }: Partial<Point>): ReachOptions {
  if ((x === undefined) !== (y === undefined)) throw new TypeError('A point needs both x and y.');
  return x === undefined || y === undefined
    ? {}
    : { pointOn: (frame) => ({ x: frame.x + x, y: frame.y + y }) };
}

export async function press(
  step: Step,
  query: Query,
  options: TapOptions & { duration?: number; times?: number },
): Promise<void> {
  const { duration = 0, times = 1 } = options;
  const { screen } = platform();
  if (isReal(options)) {
    const point = await reach(step, query, landingOf(options), (found) => screen.toDevice(found.point));
    return sendReal(step, { kind: 'press', ...point, duration, times });
  }

  const lift = (finger: Finger): Promise<void> => {
    const ms = Math.max(duration, finger.shortestPress);
    return hold(step, finger, () => (ms > 0 ? step.sleep(ms) : Promise.resolve()));
  };
  const { finger, ...first } = await reach(step, query, landingOf(options), (found) => ({
    ...found,
    finger: putDown(found),
  }));
  await lift(finger);
  // Further taps land on the same spot at once, whatever is there by then.
  for (let tap = 1; tap < times; tap += 1) {
    await lift(putDown({ ...first, view: screen.viewAt(first.point) ?? first.view }));
  }
}
