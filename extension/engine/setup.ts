import { InsituError, messageOf } from '../common/errors.ts';
import type { LoadedConfig } from './config/load.ts';
import type { CoverageRun } from './coverage/coverageRun.ts';
import type { Instrumenter } from './coverage/instrumenter.ts';
import { Catalog } from './discovery/catalog.ts';
import type { RunRequest } from './model.ts';
import { requireReactNative } from './packages.ts';
import type { Plugins } from './plugins/plugins.ts';
import { chooseTarget, type NamedTarget } from './targets/index.ts';
import { Workbench, type WorkbenchOptions } from './workbench.ts';

export type TargetChoice = Pick<RunRequest, 'target' | 'device' | 'headed'>;

/** All that lasts for as long as a project's config files stay the same. */
export class Setup {
  readonly config: LoadedConfig;
  readonly plugins: Plugins;
  readonly catalog: Catalog;
  workbench: Workbench | undefined;
  private readonly options: WorkbenchOptions;
  private knownDefault: NamedTarget | undefined;
  private instrumenter: Instrumenter | undefined;
  private isDisposed = false;

  constructor(config: LoadedConfig, options: WorkbenchOptions) {
    this.config = config;
    this.plugins = options.plugins;
    this.catalog = new Catalog(options.root, options.plugins.rules);
    this.options = options;
  }

  async choose({ target, device, headed }: TargetChoice): Promise<NamedTarget> {
    // Finding the default asks the devices, and its answer should not change under a session.
    const named =
      (target === undefined && this.knownDefault) ||
      (await chooseTarget(this.options.root, this.config, target));
    if (target === undefined) this.knownDefault = named;
    return {
      ...named,
      device: device ?? named.device,
      headed: named.target.platform === 'web' && headed === true,
    };
  }

  openWorkbench(): Workbench {
    if (this.isDisposed) throw new InsituError('The session was stopped.');
    requireReactNative(this.options.root);
    if (this.workbench?.isBroken) void this.workbench.dispose();
    if (this.workbench?.isBroken !== false) this.workbench = new Workbench(this.options);
    return this.workbench;
  }

  async startCoverage(platform: string): Promise<CoverageRun> {
    const { root, onEvent } = this.options;
    const { CoverageRun, Instrumenter } = await import('./coverage/index.ts');
    return new CoverageRun({
      root,
      platform,
      thresholds: this.config.coverage.thresholds ?? {},
      instrumenter: (this.instrumenter ??= new Instrumenter(root, this.config, this.catalog.isTest)),
      onNotice: (message) => onEvent({ type: 'notice', message }),
    });
  }

  async dispose(): Promise<void> {
    this.isDisposed = true;
    await this.workbench?.dispose();
    await this.plugins
      .close()
      .catch((error: unknown) => this.options.onEvent({ type: 'notice', message: messageOf(error) }));
  }
}
