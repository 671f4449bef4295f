import { AppProcess } from './app-process.js';
import { until } from './wait.js';

// Long enough for a reload to clear it.
const RED_BOX_PATIENCE_MS = 5_000;

/** An app that is installed on a device, running or not. This is the handle that tests get. */
export class App {
  launchCount = 0;
  /** The bundle URL of each load, reloads included. */
  loads = [];
  /** { level, source: 'js' | 'native', text, pid } */
  logs = [];
  process;
  #device;

  constructor(device, description) {
    this.#device = device;
    this.description = description;
    this.id = description.id;
  }

  get pid() {
    return this.process?.isAlive ? this.process.pid : undefined;
  }

  /** Starts the process. `location` is the dev server's `host:port`, where one was chosen. */
  start({ location, url, scriptUrl, waits = false } = {}) {
    const device = this.#device;
    const { platform, info, display } = device;
    const defaultLocation = `${device.defaultHost}:${this.description.defaultPort}`;
    const launch = {
      platform,
      device: info,
      display,
      app: this.description,
      appState: device.appStateOf(this),
    };
    const started = new AppProcess(
      { ...launch, location, defaultLocation, url, scriptUrl },
      {
        route: (host, port) => device.connect(host, port),
        loaded: (bundleUrl) => this.loads.push(bundleUrl),
        log: (entry) => {
          this.logs.push({ ...entry, pid: started.pid });
          device.onLog?.(this.logs.at(-1));
        },
        crashed: (fault) => device.onCrash?.(this, fault),
        openUrl: (link) => void device.openUrl(link),
        leaveApp: () => device.bringToFront(undefined),
      },
    );
    this.process = started;
    this.launchCount++;
    if (!waits) started.post('load');
  }

  async kill() {
    await this.process?.kill();
  }

  /** `kind` is 'exception' (Java or Objective-C) or 'signal'. */
  async crash({ kind = 'exception', message = 'Crashed by a test', frame = 'crashedByATest()' } = {}) {
    const crashing = this.#running();
    crashing.post('crash', { kind, message, frame });
    await until(`${this.id} to die`, () => !crashing.isAlive);
  }

  reload() {
    this.#running().post('load');
  }

  /** Runs a script on the JavaScript thread, awaits its value and returns that through JSON. */
  async evaluate(source) {
    const json = await this.#running().call('evaluate', source);
    return json === undefined ? undefined : JSON.parse(json);
  }

  /** What is mounted: { views, overlays, text }. */
  async screen() {
    const { views, overlays } = await this.#running().call('describeScreen');
    return { views, overlays, text: views.flatMap((view) => view.text || []) };
  }

  /** Waits until a mounted view or a native overlay shows `text`, and returns the screen. */
  waitForText(text, options) {
    let shown = [];
    let lastHealthy = Date.now();
    const read = async () => {
      const screen = this.pid === undefined ? undefined : await this.screen();
      shown = screen ? [...screen.text, ...Object.values(screen.overlays)] : [];
      if (shown.some((line) => line.includes(text))) return screen;
      const redBox = screen?.overlays.redBox;
      if (redBox === undefined) lastHealthy = Date.now();
      if (Date.now() - lastHealthy > RED_BOX_PATIENCE_MS)
        throw new Error(`Expected "${text}", but a red box shows: ${redBox}`);
    };
    const errors = () => this.logs.filter(({ level }) => level === 'error').map((entry) => `\n${entry.text}`);
    return until(
      () => `"${text}" on a screen that shows ${JSON.stringify(shown)}${errors().join('')}`,
      read,
      options,
    );
  }

  /** A real tap on the middle of the view with this testID. */
  async tap(testID) {
    const find = async () => (await this.screen()).views.findLast((view) => view.testID === testID);
    const { x, y, width, height } = (await until(`a view with the testID "${testID}"`, find)).rect;
    for (const action of ['down', 'lift'])
      await this.#device.touch(action, { x: x + width / 2, y: y + height / 2 });
  }

  #running() {
    if (this.pid === undefined) throw new Error(`${this.id} is not running.`);
    return this.process;
  }
}
