import type {
  Attributes,
  Direction,
  InputOptions,
  Locator,
  LongPressOptions,
  Matcher,
  TapOptions,
} from '../types/elements.ts';
import { refuseDetoxCalls } from '../unsupported.ts';
import { attributesOf } from './attributes.ts';
import { requireMatcher } from './by.ts';
import { Query } from './query.ts';
import { Scrolling } from './scrolling.ts';
import { step, type Step, type Unmet } from './step.ts';
import { swipe } from './swiping.ts';
import { press } from './touches.ts';
import { replaceText, typeText } from './typing.ts';
import { waitBuilderFor } from './waitDriver.ts';

/** React Native calls it a long press after 500 ms. */
const LONG_PRESS_MS = 750;
const SWIPE_SHARE = 0.75;

export function requireNumber(value: unknown, what: string): number {
  if (typeof value === 'number' && value > 0) return value;
  throw new TypeError(`${what} must be a number above 0, but is ${String(value)}.`);
}

function requireText(text: unknown, call: string): string {
  if (typeof text === 'string') return text;
  throw new TypeError(`${call}() needs a string, but got ${typeof text}.`);
}

/** Detox takes NaN for "the default". */
function optionalNumber(value: unknown): number | undefined {
  return typeof value === 'number' && !Number.isNaN(value) ? value : undefined;
}

/** The public face of a query. Its methods take Detox's arguments. */
export class ViewLocator implements Locator {
  readonly query: Query;

  constructor(query: Query) {
    this.query = query;
  }

  atIndex(index: number): Locator {
    return new ViewLocator(this.query.atIndex(index));
  }

  tap(options: TapOptions = {}): Promise<void> {
    return this.act('tap()', (current) => press(current, this.query, options));
  }

  multiTap(times: number, options: TapOptions = {}): Promise<void> {
    return this.act(`multiTap(${times})`, (current) =>
      press(current, this.query, { ...options, times: requireNumber(times, 'The number of taps') }),
    );
  }

  longPress(first: LongPressOptions | number = {}, duration?: number): Promise<void> {
    const options = typeof first === 'number' ? { duration: first } : first;
    return this.act('longPress()', (current) =>
      press(current, this.query, {
        ...options,
        duration: requireNumber(duration ?? options.duration ?? LONG_PRESS_MS, 'The duration'),
      }),
    );
  }

  typeText(text: string, options: InputOptions = {}): Promise<void> {
    // The text stays out of the step's name, since it may be a password.
    return this.act('typeText()', (current) =>
      typeText(current, this.query, requireText(text, 'typeText'), options),
    );
  }

  tapReturnKey(options: InputOptions = {}): Promise<void> {
    return this.act('tapReturnKey()', (current) => typeText(current, this.query, '\n', options));
  }

  tapBackspaceKey(options: InputOptions = {}): Promise<void> {
    return this.act('tapBackspaceKey()', (current) => typeText(current, this.query, '\b', options));
  }

  replaceText(text: string): Promise<void> {
    return this.act('replaceText()', (current) =>
      replaceText(current, this.query, requireText(text, 'replaceText')),
    );
  }

  clearText(): Promise<void> {
    return this.act('clearText()', (current) => replaceText(current, this.query, ''));
  }

  scroll(distance: number, direction: Direction = 'down'): Promise<void> {
    return this.act(`scroll(${distance}, '${direction}')`, async (current) => {
      requireNumber(distance, 'The distance');
      const list = await Scrolling.reach(current, this.query, direction);
      if (!(await list.by(distance))) throw current.error('failed: the list is at its end already.');
    });
  }

  scrollTo(edge: Direction): Promise<void> {
    return this.act(`scrollTo('${edge}')`, async (current) => {
      await (await Scrolling.reach(current, this.query, edge)).by(Infinity);
    });
  }

  swipe(direction: Direction, ...rest: unknown[]): Promise<void> {
    const options: InputOptions = rest.find((each) => typeof each === 'object' && each !== null) ?? {};
    const [speed, share, x, y] = rest;
    if (
      (typeof speed === 'string' && speed !== 'fast' && speed !== 'slow') ||
      (optionalNumber(share) ?? 1) > 1
    ) {
      throw new TypeError("swipe() takes the speed 'fast' or 'slow', and a share of the screen from 0 to 1.");
    }
    return this.act(`swipe('${direction}')`, (current) =>
      swipe(current, this.query, {
        ...options,
        direction,
        speed: speed === 'slow' ? 'slow' : 'fast',
        share: optionalNumber(share) ?? SWIPE_SHARE,
        start: { x: optionalNumber(x), y: optionalNumber(y) },
      }),
    );
  }

  getAttributes(): Promise<Attributes> {
    return this.act('getAttributes()', (current) =>
      current.until(
        () => {
          const [first, ...others] = this.query.findAll().map(attributesOf);
          if (!first) return this.query.findOne() as Unmet;
          return others.length > 0 ? { ...first, elements: [first, ...others] } : first;
        },
        { idle: true },
      ),
    );
  }

  wait(): ReturnType<Locator['wait']> {
    return waitBuilderFor(this, this.query);
  }

  private act<T>(call: string, work: (step: Step) => Promise<T>): Promise<T> {
    return step(`${this.query.toString()}.${call}`, work);
  }
}

refuseDetoxCalls(ViewLocator.prototype, '', [
  'pinch',
  'longPressAndDrag',
  'scrollToIndex',
  'adjustSliderToPosition',
  'setColumnToValue',
  'setDatePickerDate',
  'performAccessibilityAction',
  'takeScreenshot',
]);

export function element(matcher: Matcher): Locator {
  return new ViewLocator(new Query(requireMatcher(matcher, 'element()')));
}

export function queryOf(subject: unknown, call: string): Query {
  if (subject instanceof ViewLocator) return subject.query;
  throw new TypeError(`${call} needs a locator, such as element(by.id('title')).`);
}
