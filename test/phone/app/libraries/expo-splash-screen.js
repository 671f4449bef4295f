import { addExpoModule } from './expo/core.js';

/** SplashScreenModule.kt. The splash screen goes at the first content, unless JavaScript has asked it to wait. */
export default (host) => {
  let isHeldByTheApp = false;
  const hide = () => host.ui.post('setOverlay', 'splash', undefined);
  const hold = () => host.ui.post('holdSplash');
  addExpoModule(host, 'ExpoSplashScreen', {
    hide,
    hideAsync: () => host.settle(hide()),
    setOptions() {},
    preventAutoHideAsync() {
      isHeldByTheApp = true;
      hold();
      return host.settle(true);
    },
    internalPreventAutoHideAsync: () => host.settle(hold()),
    internalMaybeHideAsync: () => host.settle(isHeldByTheApp ? undefined : hide()),
  });
  return {};
};
