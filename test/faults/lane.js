// One project on one platform, which goes through trial after trial.
import assert from 'node:assert/strict';
import { globSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { namesIn } from '../../extension/common/files.ts';
import { APP_ID, targetsFor } from '../native/labs.js';
import { envFor, startAndroid, startIos } from '../phone/index.js';
import { runCli } from '../support/cli.js';
import { Project } from '../support/project.js';
import { FILES } from './fixture.js';
import { CliHost, ServerHost } from './hosts.js';

const DEVICE = {
  apps: [{ id: APP_ID, preferences: { cart: 'mug' } }],
  display: { width: 360, height: 640, density: 1 },
};

export class Lane {
  static async start(platform) {
    const lane = new Lane(platform);
    try {
      await lane.#record();
    } catch (error) {
      await lane.stop();
      throw error;
    }
    return lane;
  }

  constructor(platform) {
    const targets = platform === 'web' ? { web: { platform } } : targetsFor(platform);
    this.platform = platform;
    this.project = new Project({
      ...FILES,
      'insitu.config.json': JSON.stringify({ targets, timeout: 20_000 }),
    });
  }

  /** The server is kept from one trial to the next, as an editor keeps it. */
  server() {
    if (!this.live?.isAlive) this.live = new ServerHost(this.project.root, this.env);
    return this.live;
  }

  cli() {
    return new CliHost(this.project.root, this.env);
  }

  /** Baselines and snapshots, by name. */
  stored() {
    const { root } = this.project;
    const names = globSync(['__s*__/**', '__s*__/**/.*'], { cwd: root });
    const files = names.filter((name) => statSync(path.join(root, name)).isFile());
    return Object.fromEntries(files.sort().map((name) => [name, readFileSync(path.join(root, name))]));
  }

  restoreFiles() {
    for (const [name, content] of Object.entries({ ...FILES, ...this.baselines })) {
      const isThere = statSync(this.project.path(name), { throwIfNoEntry: false });
      if (!isThere || !Buffer.from(content).equals(readFileSync(this.project.path(name))))
        this.project.write({ [name]: content });
    }
  }

  /** All that a run may change on the device, and the locks on it. */
  deviceState() {
    const device = this.lab?.device;
    return structuredClone({
      locks: namesIn(path.join(this.env.HOME, '.local/state/insitu/devices')),
      isAppRunning: device?.app().pid !== undefined,
      display: device?.display,
      settings: device?.settings,
      reverses: device?.reverses,
      preferences: device?.preferences?.(),
    });
  }

  async stop() {
    await this.live?.close();
    await this.lab?.stop();
    this.project.remove();
  }

  async #record() {
    const start = { android: startAndroid, ios: startIos }[this.platform];
    this.lab = await start?.({ devices: [DEVICE] });
    const own = this.lab ? envFor(this.lab) : { HOME: this.project.path('home') };
    this.env = { ...process.env, ...own, CI: undefined };
    const update = async () => {
      const { output } = await runCli(this.project.root, ['run', '--update'], { env: this.env });
      assert.match(output, /\n7 passed, 3 failed, 1 skipped\n/);
      return this.stored();
    };
    this.project.write({ 'shade.ts': "export const shade = 'gold';" });
    this.baselines = await update();
    this.project.write(FILES);
    this.updated = await update();
    this.restoreFiles();
    this.untouched = this.deviceState();
  }
}
