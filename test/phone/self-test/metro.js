import { once } from 'node:events';
import { readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import http from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WebSocketServer } from 'ws';
import { Project } from '../../support/project.js';

const CHECKOUT_MODULES = fileURLToPath(new URL('../../../node_modules', import.meta.url));

function createProject(modules) {
  const project = new Project({ 'index.js': readFileSync(new URL('fixture/index.jsx', import.meta.url)) });
  rmSync(project.path('node_modules'));
  symlinkSync(modules, project.path('node_modules'), 'junction');
  return project;
}

function serveManifest({ headers }, response) {
  const url = `http://${headers.host}/index.bundle?platform=${headers['expo-platform']}&dev=true&lazy=true&minify=false`;
  const manifest = {
    id: 'fixture',
    createdAt: new Date(),
    runtimeVersion: '1',
    launchAsset: { url },
    extra: {},
  };
  response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(manifest));
}

/**
 * An ordinary Metro for the fixture, with the routes that React Native's and Expo's CLIs add.
 * PHONE_NODE_MODULES names another installation of React Native to test against.
 */
export async function startMetro() {
  const modules = realpathSync(process.env.PHONE_NODE_MODULES ?? CHECKOUT_MODULES);
  const project = createProject(modules);
  const { root } = project;
  const require = createRequire(join(root, 'index.js'));
  const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');
  const config = mergeConfig(getDefaultConfig(root), {
    watchFolders: [root, modules],
    reporter: { update() {} },
    // With one worker Metro transforms in this process, which keeps the Babel config of the first project that it saw.
    maxWorkers: 2,
    resolver: { useWatchman: false },
  });
  const metro = await require('metro').createConnectMiddleware(config, {
    waitForBundler: true,
    watch: false,
  });

  const requests = [];
  const sockets = new WebSocketServer({ noServer: true });
  const server = http.createServer((request, response) => {
    requests.push(request);
    if (request.url === '/status') return response.end('packager-status:running');
    if (request.url === '/echo') return request.pipe(response);
    if (request.url === '/') return serveManifest(request, response);
    metro.middleware(request, response, () => response.writeHead(404).end());
  });
  server.on('upgrade', (request, socket, head) => {
    requests.push(request);
    sockets.handleUpgrade(request, socket, head, (client) => {
      client.route = request.url;
      client.on('error', () => client.terminate());
      if (request.url === '/echo') client.on('message', (data) => client.send(String(data)));
      sockets.emit('connection', client, request);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const { port } = server.address();
  return {
    port,
    url: `http://localhost:${port}`,
    reactNative: require('react-native/package.json').version,
    requests,
    sockets,
    reloadApps() {
      const listeners = [...sockets.clients].filter((client) => client.route.startsWith('/message'));
      for (const client of listeners) client.send(JSON.stringify({ version: 2, method: 'reload' }));
    },
    async stop() {
      for (const client of sockets.clients) client.terminate();
      server.close();
      server.closeAllConnections();
      await metro.end();
      project.remove();
    },
  };
}
