// The app's process. Its main thread is the native side; the device that forked it talks to it over IPC.
import { openChannel } from './common/channel.js';
import { Activity } from './ui/activity.js';
import { encodePng, paintFrame } from './ui/paint/frame.js';
import { listViews } from './ui/placement.js';

let activity;

const device = openChannel(process, {
  create: (launch) => (activity = new Activity(device, launch)),
  load: () => void activity.load(),
  crash: (fault) => activity.crash(fault),
  openUrl: (url) => activity.openUrl(url),
  changeDisplay: (display) => activity.changeDisplay(display),
  changeAppState: (appState) => activity.changeAppState(appState),
  touch: (action, point) => activity.touch(action, point),
  typeText: (text) => activity.typeText(text),
  pressKey: (key) => activity.pressKey(key),
  evaluate(source) {
    if (!activity.js) throw new Error('The app has not loaded a bundle.');
    return activity.js.call('evaluate', source);
  },
  describeScreen: () => ({
    views: activity.instance ? listViews(activity.instance.screen) : [],
    overlays: Object.fromEntries(Object.entries(activity.overlays).filter(([, text]) => text !== undefined)),
  }),
  capture(format) {
    const { display, instance, overlays } = activity;
    const frame = paintFrame({ display, screen: instance?.screen, overlays });
    return format === 'png' ? encodePng(frame) : frame.data;
  },
});

process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
