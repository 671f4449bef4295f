import { randomUUID } from 'node:crypto';
import { fromApp } from '../hermes/engine.js';
import { constants, eventEmitter, noOps } from './stubs.js';

/** WebSocket, XMLHttpRequest, blobs and image sizes. The sockets themselves belong to the UI thread. */
export function networkModules(host) {
  const { ui, emit } = host;
  const isAndroid = host.platform === 'android';
  const blobs = new Map();
  const aborted = new Set();
  let lastRequestId = 0;

  const readBlob = ({ blobId, offset, size }) => blobs.get(blobId).subarray(offset, offset + size);

  function encodeBody({ string, base64, blob, formData }, headers) {
    if (formData) return encodeForm(formData, headers);
    return blob ? readBlob(blob) : base64 ? Buffer.from(base64, 'base64') : string;
  }

  function decodeBody(bytes, responseType, type) {
    if (responseType !== 'blob') return bytes.toString(responseType === 'base64' ? 'base64' : 'utf8');
    const blobId = randomUUID();
    blobs.set(blobId, bytes);
    return { blobId, offset: 0, size: bytes.length, type };
  }

  async function send(id, { method, url, headers, data, responseType, timeout }) {
    try {
      const body = encodeBody(data ?? {}, headers);
      const response = await ui.call('request', { id, method, url, headers, body, timeout });
      const content = decodeBody(Buffer.from(response.body), responseType, response.headers['content-type']);
      emit('didReceiveNetworkResponse', [id, response.status, response.headers, response.url]);
      emit('didReceiveNetworkData', [id, content]);
      emit('didCompleteNetworkResponse', [id, null]);
    } catch (error) {
      if (!aborted.delete(id))
        emit('didCompleteNetworkResponse', [id, error.message, error.code === 'ETIMEDOUT']);
    }
  }

  const imageSize = (uri) => ui.call('imageSize', uri);
  return {
    Networking: {
      sendRequest: isAndroid
        ? (method, url, id, headers, data, responseType, incremental, timeout) =>
            void send(id, {
              method,
              url,
              headers: Object.fromEntries(headers),
              data: fromApp(data),
              responseType,
              timeout,
            })
        : (query, callback) => {
            host.callBack(callback, ++lastRequestId);
            const id = lastRequestId;
            host.loop.run(() => send(id, fromApp(query)));
          },
      abortRequest(id) {
        aborted.add(id);
        ui.post('abortRequest', id);
      },
      clearCookies: (callback) => host.callBack(callback, false),
      ...eventEmitter,
    },
    WebSocketModule: {
      connect: (url, protocols, options, id) =>
        ui.post('socket', 'connect', id, fromApp({ url, protocols, headers: options?.headers })),
      send: (text, id) => ui.post('socket', 'send', id, text),
      sendBinary: (base64, id) => ui.post('socket', 'send', id, Buffer.from(base64, 'base64')),
      ping: (id) => ui.post('socket', 'ping', id),
      close: (code, reason, id) => ui.post('socket', 'close', id, { code, reason }),
      ...eventEmitter,
    },
    BlobModule: {
      ...constants({ BLOB_URI_SCHEME: isAndroid ? 'content' : 'blob', BLOB_URI_HOST: null }),
      createFromParts(parts, id) {
        const toBytes = ({ type, data }) => (type === 'blob' ? readBlob(data) : Buffer.from(data));
        blobs.set(id, Buffer.concat(Array.from(parts, toBytes)));
      },
      sendOverSocket: (blob, id) => ui.post('socket', 'send', id, readBlob(blob)),
      release: (id) => void blobs.delete(id),
      ...noOps('addNetworkingHandler', 'addWebSocketHandler', 'removeWebSocketHandler'),
    },
    FileReaderModule: {
      readAsText: (blob) => host.settle(readBlob(blob).toString()),
      readAsDataURL: (blob) =>
        host.settle(
          `data:${blob.type || 'application/octet-stream'};base64,${readBlob(blob).toString('base64')}`,
        ),
    },
    ImageLoader: {
      ...constants({}),
      getSize: (uri) =>
        host.settle(imageSize(uri).then((size) => (isAndroid ? size : [size.width, size.height]))),
      getSizeWithHeaders: (uri) => host.settle(imageSize(uri)),
      prefetchImage: (uri) => host.settle(imageSize(uri).then(() => true)),
      queryCache: () => host.settle({}),
      abortRequest() {},
    },
  };
}

function encodeForm(parts, headers) {
  const boundary = randomUUID();
  headers['content-type'] = `multipart/form-data; boundary=${boundary}`;
  const encode = (part) => {
    const fields = Array.isArray(part.headers) ? part.headers : Object.entries(part.headers);
    return [`--${boundary}`, ...fields.map((field) => field.join(': ')), '', part.string ?? '', ''].join(
      '\r\n',
    );
  };
  return `${parts.map(encode).join('')}--${boundary}--\r\n`;
}
