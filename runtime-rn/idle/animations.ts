// Animated, with either driver. An animation makes the app busy unless it loops or only draws a press.
import { Animated } from 'react-native';
import { now } from '../clock.ts';
import { patch } from '../patches.ts';
import { framesOf, projectFramesIn } from '../stacks.ts';
import { beginTask, isQuiet, quietly } from './busy.ts';
import { isClockFaked, onFakeClock } from './fakeClock.ts';
import { LONGEST_BUSY_MS, noteStart } from './loops.ts';

interface Animation {
  __iterations?: number;
  _useNativeDriver?: boolean;
  _duration?: number;
  _delay?: number;
}

type Callback = (result: { finished?: boolean } | undefined) => void;
type Animate = (this: Animated.Value, animation: Animation, callback?: Callback) => void;

/** For a spring or a decay, which have no duration. */
const LONGEST_OPEN_ENDED_MS = 2_500;
const CALLBACK_MS = 500;

const running = new Map<Animation, Animated.Value>();
/** While one step of a sequence starts the next: where the first was started. */
let origin: Error | undefined;

export function trackAnimations(): void {
  const { loop } = Animated;
  patch(Animated, 'loop', (...args: Parameters<typeof loop>) => {
    const looping = loop(...args);
    if ((args[1]?.iterations ?? -1) !== -1) return looping;
    return {
      ...looping,
      start: (...startArgs: Parameters<typeof looping.start>) => quietly(() => looping.start(...startArgs)),
    };
  });

  const { prototype } = Animated.Value;
  const animate = Reflect.get(prototype, 'animate') as Animate;
  const tracked: Animate = function (animation, callback) {
    const own = new Error();
    const stack = isQuiet() ? '' : framesOf(own);
    const site = projectFramesIn(stack);
    const trace = site === '' ? (origin ?? own) : own;
    const run = site === '' ? undefined : noteStart(site);
    const isUnheeded =
      isQuiet() || run?.isLoop === true || animation.__iterations === -1 || stack.includes('_setOpacityTo');
    const within = isUnheeded ? quietly : (work: () => void) => work();

    within(() => {
      const end = beginTask({ what: 'an animation', trace, counts: isUnderWay(animation) });
      running.set(animation, this);
      const onEnd: Callback = (result) => {
        running.delete(animation);
        const outer = origin;
        try {
          // One that was cut short ends inside whatever cut it, which does not follow from it.
          if (!result?.finished) return callback?.(result);
          run?.ended();
          origin = trace;
          within(() => callback?.(result));
        } finally {
          origin = outer;
          end();
        }
      };
      if (needsScript(animation)) onFakeClock(() => animate.call(this, animation, onEnd));
      else animate.call(this, animation, onEnd);
    });
  };
  patch(prototype, 'animate', tracked);
}

/** In an idle app these are loops, and animations that wait out a long delay. */
export function hasOwnAnimations(): boolean {
  return running.size > 0;
}

/** One whose value belongs to no view is not stopped by unmounting. */
export function stopAnimations(): void {
  for (const value of Array.from(running.values())) value.stopAnimation();
  running.clear();
}

function needsScript({ _useNativeDriver, _delay = 0 }: Animation): boolean {
  return !_useNativeDriver || _delay > 0;
}

function isUnderWay(animation: Animation): () => boolean {
  const { _useNativeDriver, _duration = LONGEST_OPEN_ENDED_MS, _delay = 0, __iterations = 1 } = animation;
  // Under fake timers it goes on only when the test says so.
  const isHeld = (): boolean => isClockFaked() && needsScript(animation);
  const wasHeld = isHeld();
  // A long delay is a long timer, as in a toast that stays for a while.
  const start = now() + (_delay > LONGEST_BUSY_MS ? _delay : 0);
  // Only the native side tells of a native animation's end, and it does not for one that it never started.
  const end = _useNativeDriver ? now() + (_delay + _duration) * __iterations + CALLBACK_MS : Infinity;
  return () => !wasHeld && !isHeld() && now() >= start && now() < end;
}
