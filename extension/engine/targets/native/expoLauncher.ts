// Expo's dev client and Expo Go take a link to a manifest, which names the bundle.
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { sha256 } from '../../../common/files.ts';
import type { NativeApp } from '../../inference/apps.ts';
import { readExpoConfig, type ExpoConfig } from '../../inference/expo.ts';
import type { NativePlatform } from '../../inference/platforms.ts';

const MANIFEST_PATHS = ['/', '/manifest', '/index.exp'];
const ENTRY = '.expo/.virtual-metro-entry';
const NO_DEV_MENU = '__expo_disable_fab=1&__expo_disable_auto_launch=1&__expo_disable_onboarding=1';

export class ExpoLauncher {
  private readonly root: string;
  private readonly platform: NativePlatform;
  private readonly config: ExpoConfig;

  constructor(root: string, platform: NativePlatform) {
    this.root = root;
    this.platform = platform;
    this.config = readExpoConfig(root);
  }

  linkTo(server: string, { launcher }: NativeApp): string {
    if (launcher === 'expo-go') return `exp://${server}?${NO_DEV_MENU}`;
    const scheme = `exp+${(this.config.slug ?? 'app').replace(/[^a-z\d+.-]/gi, '').toLowerCase()}`;
    // Every dev client reads this older form. Older ones know only `disableOnboarding`, in the inner address.
    const manifest = encodeURIComponent(`http://${server}/?disableOnboarding=1`);
    return `${scheme}://expo-development-client/?url=${manifest}&${NO_DEV_MENU}`;
  }

  serve(url: URL, request: IncomingMessage, response: ServerResponse): boolean {
    if (!MANIFEST_PATHS.includes(url.pathname)) return false;
    const manifest = JSON.stringify(this.manifestFor(url.host));
    const headers = {
      'expo-protocol-version': '0',
      'expo-sfv-version': '0',
      'cache-control': 'private, max-age=0',
    };
    if (!request.headers.accept?.includes('multipart/mixed')) {
      response.writeHead(200, { ...headers, 'content-type': 'application/expo+json' }).end(manifest);
      return true;
    }
    const boundary = randomUUID();
    const part = [
      'Content-Disposition: form-data; name="manifest"',
      'Content-Type: application/json',
      '',
      manifest,
    ];
    response
      .writeHead(200, { ...headers, 'content-type': `multipart/mixed; boundary=${boundary}` })
      .end([`--${boundary}`, ...part, `--${boundary}--`, ''].join('\r\n'));
    return true;
  }

  /** As Expo's CLI makes it when it is offline: unsigned, in an anonymous scope. */
  private manifestFor(host: string): object {
    const { config, root, platform } = this;
    const { slug = 'app', sdkVersion = 'UNVERSIONED', runtimeVersion } = config;
    return {
      id: randomUUID(),
      createdAt: new Date().toISOString(),
      runtimeVersion: typeof runtimeVersion === 'string' ? runtimeVersion : `exposdk:${sdkVersion}`,
      launchAsset: {
        key: 'bundle',
        contentType: 'application/javascript',
        url: `http://${host}/${ENTRY}.bundle?platform=${platform}&dev=true&hot=false`,
      },
      assets: [],
      metadata: {},
      extra: {
        eas: { projectId: config.extra?.eas?.projectId },
        expoClient: { ...config, hostUri: host },
        expoGo: {
          debuggerHost: host,
          // Expo Go takes a manifest for a development server's by this name.
          developer: { tool: 'expo-cli', projectRoot: root },
          packagerOpts: { dev: true },
          mainModuleName: ENTRY,
        },
        scopeKey: `@anonymous/${slug}-${sha256(root).slice(0, 32)}`,
      },
    };
  }
}
