// The native side's work that an app waits on: layout reports, images and scrolling.
import { DeviceEventEmitter } from 'react-native';
import { now } from '../../clock.ts';
import { addProbe } from '../../idle/busy.ts';
import { Expectation } from '../../idle/expectation.ts';
import { isExcluded } from '../../idle/network.ts';
import { onHandBack } from '../../patches.ts';
import { noteEdit, noteTextCommand } from './controls.ts';
import { onCommand, onEvent } from './events.ts';
import { trackFocus } from './focus.ts';
import { findView, rootView, type FabricView } from './view.ts';

/** How long an event that ought to come is waited for. */
const EVENT_MS = 500;
/** A list is at rest once it has not moved for this long, and may take twice that to start. */
const SCROLL_REST_MS = 50;

/** What the native side last reported. */
const layouts = new Map<number, { width: number; height: number }>();
const loads = new WeakMap<
  FabricView,
  { url: string | undefined; phase: 'due' | 'loading' | 'over'; since: number }
>();
const layoutDueSince = new WeakMap<FabricView, number>();

export function trackWork(): void {
  const scrolling = new Expectation('scrolling');
  trackFocus();
  [
    onEvent((type, { target, layout, text }) => {
      if (type === 'topLayout' && layout) layouts.set(target, layout);
      else if (type === 'topLoadStart' || type === 'topLoadEnd')
        noteLoad(target, type === 'topLoadStart' ? 'loading' : 'over');
      else if (type === 'topChange' && typeof text === 'string') noteEdit(target, text);
      else if (type === 'topScroll' || type === 'topMomentumScrollEnd')
        scrolling.expect(SCROLL_REST_MS, syncAnimated);
    }),
    onCommand((shadowNode, name, args) => {
      if (name === 'scrollTo' || name === 'scrollToEnd') scrolling.expect(2 * SCROLL_REST_MS);
      else if (name === 'setTextAndSelection') noteTextCommand(shadowNode, args[1]);
    }),
    addProbe(() => {
      const what = pendingIn(rootView());
      return what === undefined ? undefined : { what };
    }),
  ].forEach(onHandBack);
}

/** Animated copies scroll-driven values to the shadow tree at this event, which only a real drag causes. */
function syncAnimated(): void {
  DeviceEventEmitter.emit('onUserDrivenAnimationEnded', { tags: [] });
}

function pendingIn(view: FabricView | undefined): string | undefined {
  if (!view || view.inline || view.absent) return undefined;
  // Every view is looked at, so that all their waits run at the same time.
  return [pendingLayout(view), pendingImage(view), ...view.children.map(pendingIn)].find(Boolean);
}

/** `onLayout` comes through the native event queue, after the commit. */
function pendingLayout(view: FabricView): string | undefined {
  if (!view.props.onLayout) return undefined;
  const { __nativeTag: tag, offsetWidth: width, offsetHeight: height } = view.element;
  const reported = layouts.get(tag);
  const since = layoutDueSince.get(view) ?? now();
  const isReported =
    reported && Math.abs(reported.width - width) <= 1 && Math.abs(reported.height - height) <= 1;
  if (isReported || now() - since > EVENT_MS) {
    layouts.set(tag, { width, height });
    layoutDueSince.delete(view);
    return undefined;
  }
  layoutDueSince.set(view, since);
  return 'layout';
}

function noteLoad(tag: number, phase: 'loading' | 'over'): void {
  const image = findView(({ element }) => element.__nativeTag === tag);
  if (image) loads.set(image, { url: urlOf(image), phase, since: now() });
}

/** Android reports a load only to an Image that listens; one that does not cannot change what JavaScript does. */
function pendingImage(view: FabricView): string | undefined {
  if (view.kind !== 'image') return undefined;
  const { onLoad, onLoadEnd, onError } = view.props;
  const url = urlOf(view);
  if (!url || !(onLoad ?? onLoadEnd ?? onError) || isExcluded(url)) return undefined;

  const known = loads.get(view);
  const load = known?.url === url ? known : { url, phase: 'due' as const, since: now() };
  loads.set(view, load);
  // One that a list has clipped away does not start to load at all.
  const isPending = load.phase === 'loading' || (load.phase === 'due' && now() - load.since < EVENT_MS);
  return isPending ? `the image ${url.slice(0, 200)}` : undefined;
}

function urlOf({ props }: FabricView): string | undefined {
  return ([props.source ?? props.src].flat()[0] as { uri?: string } | undefined)?.uri;
}
