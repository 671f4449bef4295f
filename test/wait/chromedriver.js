import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Folder } from '../support/project.js';
import { until } from '../support/wait.js';
import { installTool } from '../support/tools.js';

const FLAGS = [
  '--headless',
  '--disable-dev-shm-usage',
  '--disable-background-networking',
  '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--no-proxy-server',
  '--remote-debugging-pipe',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** A WebdriverIO session on the installed chromedriver, which finds the installed browser. */
export async function startSession() {
  const entry = path.join(await installTool('webdriverio'), 'webdriverio/build/node.js');
  const { remote } = await import(pathToFileURL(entry).href);

  const home = new Folder();
  const env = { ...process.env, TMPDIR: home.root, XDG_CONFIG_HOME: home.root, XDG_CACHE_HOME: home.root };
  const server = spawn('chromedriver', ['--port=0'], { env, stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(server, 'exit');
  const stopServer = async () => {
    server.kill('SIGKILL');
    await exited;
    home.remove();
  };
  let output = '';
  server.stdout.on('data', (text) => (output += text));

  try {
    const [, port] = await until(
      () => /started successfully on port (\d+)\./.exec(output),
      () => `chromedriver to start:\n${output}`,
    );
    // Given a port, WebdriverIO neither downloads nor starts anything.
    const browser = await remote({
      hostname: '127.0.0.1',
      port: Number(port),
      logLevel: 'silent',
      capabilities: {
        browserName: 'chrome',
        'goog:chromeOptions': { args: FLAGS },
        'wdio:enforceWebDriverClassic': true,
      },
    });
    return { browser, stop: () => browser.deleteSession().finally(stopServer) };
  } catch (error) {
    await stopServer();
    throw error;
  }
}
