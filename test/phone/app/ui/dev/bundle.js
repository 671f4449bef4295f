import { splitMultipart } from './multipart.js';

const JAVASCRIPT_TYPES = ['application/javascript', 'text/javascript'];

/** DevServerHelper.kt and RCTBundleURLProvider.mm */
export function bundleUrl({ platform, app, location }) {
  const query =
    platform === 'android'
      ? `platform=android&dev=true&lazy=true&minify=false&app=${app.id}&modulesOnly=false&runModule=true&excludeSource=true&sourcePaths=url-server`
      : `platform=ios&dev=true&lazy=true&minify=false&inlineSourceMap=false&modulesOnly=false&runModule=true&excludeSource=true&sourcePaths=url-server&app=${app.id}`;
  return `http://${location}/${app.mainModule}.bundle?${query}`;
}

/** PackagerStatusCheck.kt: nothing but these exact bytes will do. */
export async function isPackagerRunning(network, location) {
  const response = await network
    .request({ url: `http://${location}/status`, timeout: 8_000 })
    .catch(() => {});
  return (
    response?.status >= 200 && response.status < 300 && String(response.body) === 'packager-status:running'
  );
}

/** BundleDownloader.kt and RCTJavaScriptLoader.mm. A failure's message is what the red box shows. */
export async function downloadBundle(network, { url, platform }) {
  const response = await network.request({ url, headers: { accept: 'multipart/mixed' } }).catch((cause) => {
    throw new Error(`Could not connect to development server.\n\nURL: ${url}`, { cause });
  });
  const { status, headers, body } = lastPart(response);
  const type = headers['content-type']?.split(';')[0];
  if (status !== 200) {
    const fallback = `The development server returned response error code: ${status}\n\nURL: ${url}\n\nBody:\n${body}`;
    throw new Error(messageOf(body) ?? fallback);
  }
  if (platform === 'ios' && !JAVASCRIPT_TYPES.includes(type)) {
    const fallback = `Expected MIME-Type to be 'application/javascript' or 'text/javascript', but got '${type}'.`;
    throw new Error(messageOf(body) ?? fallback);
  }
  return body.toString();
}

function lastPart(response) {
  const boundary = /multipart\/mixed;.*boundary="([^"]+)"/.exec(response.headers['content-type'])?.[1];
  if (!boundary) return response;
  const part = splitMultipart(response.body, boundary).at(-1);
  if (!part) throw new Error('Error while reading multipart response.');
  return { ...part, status: Number(part.headers['x-http-status'] ?? response.status) };
}

function messageOf(body) {
  try {
    return JSON.parse(body).message;
  } catch {
    return undefined;
  }
}
