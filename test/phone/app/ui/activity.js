import { downloadBundle } from './dev/bundle.js';
import { DevServer } from './dev/dev-server.js';
import { serverInLink } from './dev/expo-link.js';
import { Finger } from './finger.js';
import { PackagerConnection } from './inspector/packager-connection.js';
import { Instance } from './instance.js';
import { Network } from './network.js';

const USER_AGENTS = { android: 'okhttp/4.9.2', ios: 'App/1 CFNetwork/3860.100.1 Darwin/25.0.0' };

/** The running app, as the operating system sees it. */
export class Activity {
  /** Native windows above the app's views, with their text: splash, launcher, redBox, alert, banner. */
  overlays = {};
  #devServer;
  #isLoading = false;
  #finger;
  #link;

  constructor(device, launch) {
    const { platform, app, display, appState, url } = launch;
    Object.assign(this, { device, launch, display, appState });
    this.network = new Network({
      route: (...address) => device.call('route', ...address),
      userAgent: USER_AGENTS[platform],
    });
    this.inspector = new PackagerConnection(launch);
    this.#devServer = new DevServer({
      launch,
      network: this.network,
      inspector: this.inspector,
      onReload: () => void this.load(),
    });
    this.#link = this.initialUrl = url;
    if (app.libraries.includes('bootsplash') || app.libraries.includes('expo-splash-screen'))
      this.overlays.splash = '';
    this.isSplashHeld = app.libraries.includes('bootsplash');
  }

  /** The channel to the JavaScript thread, while there is one. */
  get js() {
    return this.instance?.isCreated ? this.instance.js : undefined;
  }

  async load() {
    if (this.#isLoading || !this.launch.app.debuggable) return;
    this.#isLoading = true;
    try {
      await this.instance?.destroy();
      this.instance = new Instance(this);
      this.overlays = { splash: this.overlays.splash };
      const bundle = await this.#devServer.findBundle(this.#link);
      if (!bundle) return void (this.overlays = { launcher: 'Development servers' });
      const source = await downloadBundle(this.network, {
        url: bundle.scriptUrl,
        platform: this.launch.platform,
      });
      await this.instance.run({ ...bundle, source });
      this.device.post('loaded', bundle.scriptUrl);
    } catch (error) {
      this.showRedBox(error.message);
    } finally {
      this.#isLoading = false;
    }
  }

  /** expo-splash-screen hides by itself at the first content, unless JavaScript has asked it to wait. */
  contentAppeared() {
    if (!this.isSplashHeld) delete this.overlays.splash;
  }

  showRedBox(message, stack = '') {
    this.overlays.redBox ??= message;
    this.device.post('log', { level: 'error', source: 'native', text: `${message}\n${stack}`.trim() });
  }

  crash(fault) {
    void this.device.call('crashed', fault).then(() => process.kill(process.pid, 'SIGKILL'));
  }

  openUrl(url) {
    if (!serverInLink(this.launch.app, url)) return this.js?.post('emit', 'url', { url });
    this.#link = this.initialUrl = url;
    void this.load();
  }

  changeDisplay(display) {
    this.display = display;
    this.js?.post('changeDisplay', display);
  }

  changeAppState(appState) {
    if (appState !== this.appState) this.js?.post('changeAppState', appState);
    this.appState = appState;
  }

  /** `point` is in screen points. */
  touch(action, point) {
    const isCovered = Object.entries(this.overlays).some(
      ([name, text]) => name !== 'banner' && text !== undefined,
    );
    if (action === 'down')
      this.#finger = this.js && !isCovered ? new Finger(this.instance.screen, point) : undefined;
    else this.#finger?.[action](point);
  }

  typeText(text) {
    for (const character of text) this.instance?.screen.focused?.control.type(character);
  }

  pressKey(key) {
    const { screen } = this.instance ?? {};
    if (key === 'enter') screen?.focused?.control.submit();
    if (key === 'delete') screen?.focused?.control.backspace();
    if (key !== 'back' || !this.js) return;
    const window = screen.windows().at(-1);
    if (this.overlays.alert !== undefined) delete this.overlays.alert;
    else if (screen.isKeyboardUp) screen.setKeyboard(false);
    else if (window?.name === 'ModalHostView') screen.emit(window, 'topRequestClose', {});
    else this.js.post('emit', 'hardwareBackPress');
  }
}
