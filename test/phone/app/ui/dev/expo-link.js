import { bundleUrl } from './bundle.js';
import { splitMultipart } from './multipart.js';

/** The server that a link asks an Expo dev client or Expo Go to load from, if it is such a link. */
export function serverInLink(app, link) {
  const url = URL.parse(link ?? '');
  if (!url) return undefined;
  if (app.expo === 'go') return url.protocol === 'exp:' ? `http://${url.host}/` : undefined;
  if (app.expo !== 'dev-client') return undefined;
  const olderForm = url.host === 'expo-development-client' ? url.searchParams.get('url') : undefined;
  return url.searchParams.get('__expo_url') ?? olderForm ?? undefined;
}

/** DevLauncherManifestParser.kt: a HEAD request tells a manifest server from a plain packager. */
export async function loadExpoProject(network, { url, platform, app }) {
  const headers = { 'expo-platform': platform, accept: 'application/expo+json,application/json' };
  if (app.expo === 'dev-client') {
    const probe = await network.request({ method: 'HEAD', url, headers, timeout: 10_000 });
    const type = probe.headers['content-type'];
    if (probe.status < 300 && (!type || /^text\/html|\/javascript/.test(type))) {
      return { scriptUrl: bundleUrl({ platform, app, location: new URL(url).host }) };
    }
  } else {
    headers.accept = `multipart/mixed,${headers.accept}`;
  }

  const response = await network.request({ url, headers, timeout: 10_000 });
  if (response.status !== 200) throw new Error(`Failed to open app: ${url} answered ${response.status}.`);
  const boundary = /^multipart\/.*boundary="?([^";]+)/.exec(response.headers['content-type'])?.[1];
  const isManifest = (part) => /name="?manifest\b/.test(part.headers['content-disposition']);
  const manifest = JSON.parse(
    boundary ? splitMultipart(response.body, boundary).find(isManifest)?.body : response.body,
  );
  const missing = ['id', 'createdAt', 'runtimeVersion', 'launchAsset', 'extra'].filter(
    (name) => !manifest[name],
  );
  if (missing.length > 0) throw new Error(`Failed to open app: the manifest has no ${missing.join(', ')}.`);
  return { scriptUrl: manifest.launchAsset.url, manifest };
}
