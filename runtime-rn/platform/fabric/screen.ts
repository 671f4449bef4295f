import { PixelRatio, TextInput } from 'react-native';
import { startTimer, stopTimer } from '../../clock.ts';
import type { Point, Rect } from '../../types/elements.ts';
import type { Screen } from '../screen.ts';
import { toggle } from './controls.ts';
import { dispatch, onEvent } from './events.ts';
import { viewAtPoint } from './hitTest.ts';
import { windowTop } from './startUp.ts';
import { FabricView, rootView } from './view.ts';

/** Nothing tells JavaScript when a commit has been mounted. It takes a frame or two. */
const MOUNT_MS = 50;
/** Real input has all arrived once the app has heard nothing of it for this long. Native controls may send nothing. */
const INPUT_QUIET_MS = 100;
const INPUT_EVENTS = /^top(Touch|Change|KeyPress|SubmitEditing|Focus)/;

/** A Modal is a window of its own, and the last one takes all touches. */
export function frontModal(view = rootView(), front?: FabricView): FabricView | undefined {
  if (view?.floats && view.absent) return front;
  return view?.children.reduce((found, child) => frontModal(child, found), view.floats ? view : front);
}

function frontWindow(): FabricView | undefined {
  return frontModal()?.children[0] ?? rootView();
}

export function frontFrame(): Rect {
  return frontWindow()?.frame ?? screen.frame;
}

function relativeTo(view: FabricView | undefined, { x, y }: Point): Point {
  const origin = view?.frame ?? { x: 0, y: 0 };
  return { x: x - origin.x, y: y - origin.y };
}

/**
 * While the keyboard is up, a ScrollView takes a tap for itself, to dismiss it. Whether it is up yet is a matter of
 * timing, so we dismiss it first, as a person's first tap would.
 */
function dismissKeyboardFor(view: FabricView): void {
  if (view.kind === 'input') return;
  for (let each = view.parent; each; each = each.parent) {
    const persists =
      each.kind !== 'scroll' ||
      ['always', 'handled', true].includes(each.props.keyboardShouldPersistTaps as string);
    if (!persists) return (TextInput.State.currentlyFocusedInput() as { blur(): void } | null)?.blur();
  }
}

export const screen: Screen = {
  // There is no root for a moment while Android recreates its activity.
  get frame() {
    return rootView()?.frame ?? { x: 0, y: 0, width: 0, height: 0 };
  },

  roots: () => [rootView() ?? []].flat(),

  viewAt(point) {
    const window = frontWindow();
    return window && viewAtPoint(window, point);
  },

  touch(view, start, downTime) {
    if (!(view instanceof FabricView)) throw new TypeError('That is not a view of this app.');
    const [page, location] = [relativeTo(frontWindow(), start), relativeTo(view, start)];
    let point = start;

    const send = (type: string, timestamp: number): void => {
      const [dx, dy] = [point.x - start.x, point.y - start.y];
      const touch = {
        identifier: 0,
        target: view.element.__nativeTag,
        pageX: page.x + dx,
        pageY: page.y + dy,
        locationX: location.x + dx,
        locationY: location.y + dy,
        timestamp,
      };
      dispatch(view.element, type, {
        ...touch,
        changedTouches: [touch],
        touches: type === 'topTouchEnd' ? [] : [touch],
      });
    };

    dismissKeyboardFor(view);
    send('topTouchStart', downTime);
    return {
      shortestPress: 0,
      moveTo(next, time) {
        point = next;
        send('topTouchMove', time);
      },
      lift(time) {
        send('topTouchEnd', time);
        if (view.kind === 'switch' && point === start) toggle(view.element);
      },
    };
  },

  toDevice: ({ x, y }) => ({
    x: Math.round(x * PixelRatio.get()),
    y: Math.round((y + windowTop(frontModal() ? 0 : screen.frame.y)) * PixelRatio.get()),
  }),

  async aroundRealInput(sendInput) {
    await new Promise<void>((resolve) => startTimer(resolve, MOUNT_MS));
    await sendInput();
    await new Promise<void>((resolve) => {
      const finish = (): void => {
        stopListening();
        resolve();
      };
      let timer = startTimer(finish, INPUT_QUIET_MS);
      const stopListening = onEvent((type) => {
        if (!INPUT_EVENTS.test(type)) return;
        stopTimer(timer);
        timer = startTimer(finish, INPUT_QUIET_MS);
      });
    });
  },
};
