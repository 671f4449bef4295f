// Animated, with either driver. An animation makes the app busy unless it loops or only draws a press.
import { Animated } from 'react-native';
import { patch } from '../patches.ts';
import { framesOf, projectPlaceIn } from '../stacks.ts';
import { beginTask, isQuiet, quietly } from './busy.ts';

type Callback = (result: unknown) => void;
type Animate = (this: unknown, animation: { __iterations?: number }, callback?: Callback) => void;

/** The project's lines that started the animations whose end has led to the one now starting. */
let chain: string[] = [];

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
    const trace = new Error();
    const stack = isQuiet() ? '' : framesOf(trace);
    const place = projectPlaceIn(stack);
    // `.start(() => run())` is a loop too: it shows when a line starts an animation for the second time in a chain.
    const isLoop =
      isQuiet() || animation.__iterations === -1 || (place !== undefined && chain.includes(place));
    const links = place === undefined ? chain : [...chain, place];
    const run = isLoop || stack.includes('_setOpacityTo') ? quietly : (work: () => void) => work();

    run(() => {
      const end = beginTask({ what: 'an animation', trace });
      animate.call(this, animation, (result) => {
        const outer = chain;
        // One that was cut short ends inside whatever cut it, which is no part of its chain.
        const hasFinished = (result as { finished?: boolean } | undefined)?.finished === true;
        chain = hasFinished && !isLoop ? links : [];
        try {
          if (hasFinished) run(() => callback?.(result));
          else callback?.(result);
        } finally {
          chain = outer;
          end();
        }
      });
    });
  };
  patch(prototype, 'animate', tracked);
}
