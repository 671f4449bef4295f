// What the native side of a ScrollView does: RCTScrollViewComponentView.mm and ReactScrollView.kt.
import { I18nManager, Platform } from 'react-native';
import type { Scroller } from '../screen.ts';
import { commands } from './controls.ts';
import { dispatch } from './events.ts';
import { propsOf, type HostElement } from './fibers.ts';

const EVENTS = { start: 'topScrollBeginDrag', end: 'topScrollEndDrag', rest: 'topMomentumScrollEnd' };
const NO_INSET = { top: 0, right: 0, bottom: 0, left: 0 };

export function scrollerOf(element: HostElement): Scroller {
  const isIos = Platform.OS === 'ios';
  const horizontal = propsOf(element).horizontal === true;
  const inset = { ...NO_INSET, ...(isIos ? (propsOf(element).contentInset as object | undefined) : {}) };
  return {
    horizontal,
    get offset() {
      return horizontal ? element.scrollLeft : element.scrollTop;
    },
    get range() {
      if (horizontal && isIos && I18nManager.isRTL) {
        throw new Error(
          'A list cannot be scrolled sideways in a right-to-left layout on iOS: React Native measures it from the wrong end.',
        );
      }
      const { width, height } = contentSizeOf(element);
      return horizontal
        ? { min: -inset.left, max: width - element.offsetWidth + inset.right }
        : { min: -inset.top, max: height - element.offsetHeight + inset.bottom };
    },
    scrollTo: (offset) =>
      commands().scrollTo(element, horizontal ? offset : 0, horizontal ? 0 : offset, false),
    announce(phase) {
      // iOS has sent this itself, in answer to the command.
      if (phase === 'rest' && isIos) return;
      const contentOffset = { x: element.scrollLeft, y: element.scrollTop };
      dispatch(element, EVENTS[phase], {
        contentOffset,
        contentSize: contentSizeOf(element),
        contentInset: inset,
        layoutMeasurement: { width: element.clientWidth, height: element.clientHeight },
        velocity: { x: 0, y: 0 },
        zoomScale: 1,
        ...(phase === 'end' && isIos && { targetContentOffset: contentOffset }),
      });
    },
  };
}

/** Not `scrollHeight`, which adds the list's own padding, and its rows' overflow and hitSlop. */
function contentSizeOf(element: HostElement): { width: number; height: number } {
  // On iOS a RefreshControl comes first.
  const content = Array.from(element.children).pop();
  const { offsetLeft = 0, offsetTop = 0, offsetWidth = 0, offsetHeight = 0 } = content ?? {};
  return Platform.OS === 'ios'
    ? { width: offsetLeft + offsetWidth, height: offsetTop + offsetHeight }
    : { width: offsetWidth, height: offsetHeight };
}
