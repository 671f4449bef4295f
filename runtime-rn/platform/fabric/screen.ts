import { PixelRatio, Platform, TextInput } from 'react-native';
import { startTimer, stopTimer } from '../../clock.ts';
import type { Point, Rect } from '../../types/elements.ts';
import { MOUNT_MS, type Screen } from '../screen.ts';
import { toggle } from './controls.ts';
import { dispatch, onEvent } from './events.ts';
import { viewAtPoint } from './hitTest.ts';
import { windowTop } from './startUp.ts';
import { FabricView, rootView } from './view.ts';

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

/** How far below the top of the display the front window's coordinates start, in points. */
export function frontTop(): number {
  const modal = frontModal();
  return modal?.props.statusBarTranslucent === true ? 0 : windowTop(modal ? 0 : screen.frame.y);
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
        ...(Platform.OS === 'ios' && { screenX: point.x, screenY: point.y, force: 0 }),
      };
      const touches = type === 'topTouchEnd' ? [] : [touch];
      dispatch(view.element, type, {
        ...touch,
        changedTouches: [touch],
        touches,
        ...(Platform.OS === 'ios' && { targetTouches: touches }),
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
    y: Math.round((y + frontTop()) * PixelRatio.get()),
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
