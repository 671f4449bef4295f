import { Device } from './device/device.js';

export { startAndroid } from './android/lab.js';
export { envFor } from './device/lab-folder.js';
export { writeBinary } from './device/binaries.js';
export { startIos } from './ios/lab.js';
export { until } from './device/wait.js';

/**
 * Starts an app with no adb or xcrun, as if its user had pointed it at a dev server.
 * `url` is a server's origin, a whole bundle URL, or for an Expo launcher a deep link.
 */
export function startApp({ platform = 'android', url, display, info, allowPorts, ...description }) {
  const device = new Device(platform, { display, info, allowPorts });
  const app = device.install(description);
  const { protocol, host, pathname } = new URL(url);
  if (protocol !== 'http:') device.launch(app, { url });
  else device.launch(app, pathname === '/' ? { location: host } : { scriptUrl: url });
  return Object.assign(app, { device, stop: () => device.stopApps() });
}
