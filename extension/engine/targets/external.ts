import type { Device, LaunchContext, Network } from './target.ts';

/** An app that someone else starts: by pointing a debug build at us, or with `<Insitu />` in it. */
export class ExternalDevice implements Device {
  readonly platform: 'android' | 'ios';
  readonly description: string;
  readonly network: Network | undefined;
  readonly isExternal = true;

  constructor(platform: 'android' | 'ios', network: Network | undefined) {
    this.platform = platform;
    this.description = `Any ${platform === 'ios' ? 'iOS' : 'Android'} app`;
    this.network = network;
  }

  prepare(): Promise<void> {
    return Promise.resolve();
  }

  launch({ port, notice, progress }: LaunchContext): Promise<void> {
    const address = `${this.network?.address ?? 'localhost'}:${port}`;
    const tunnel =
      this.platform === 'android' && !this.network
        ? ` Android needs \`adb reverse tcp:${port} tcp:${port}\` first.`
        : '';
    notice(
      `Waiting for an app at http://${address}. Make that its bundler in the dev menu, or render <Insitu port={${port}} /> in it.${tunnel}`,
    );
    progress('Waiting for the app');
    return Promise.resolve();
  }

  terminate(): Promise<void> {
    return Promise.resolve();
  }

  dispose(): Promise<void> {
    return Promise.resolve();
  }
}
