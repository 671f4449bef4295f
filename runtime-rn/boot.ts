// The entry that the engine serves to an app calls `start`, and from then on the engine is in charge.
import { connect, send } from './connection.ts';
import * as api from './index.ts';
import { bundledModuleNames } from './modules/appBundle.ts';
import { setPlatform, type Platform } from './platform/platform.ts';
import type { EngineMessage } from './protocol.ts';
import { forwardConsole } from './runner/console.ts';
import { loadFile, reportStrayError, runFile } from './runner/file.ts';
import { trackLeftovers } from './runner/leftovers.ts';
import { Stage, onRenderError, stageMounted } from './stage/Stage.tsx';

const GLOBALS = [
  'describe',
  'it',
  'test',
  'before',
  'after',
  'beforeAll',
  'afterAll',
  'beforeEach',
  'afterEach',
  'expect',
  'element',
  'by',
] as const;

export function start(platform: Platform): void {
  setPlatform(platform);
  Object.assign(globalThis, Object.fromEntries(GLOBALS.map((name) => [name, api[name]])));
  platform.onUncaught(reportStrayError);
  onRenderError((error) => reportStrayError(error, 'render'));
  platform.mount(Stage);
  forwardConsole();
  trackLeftovers(platform.listenerApis());

  function onMessage(message: EngineMessage): void {
    if (message.type === 'load') void loadFile(message);
    else if (message.type === 'run') void runFile(message);
    else platform.reload();
  }

  function onOpen(): void {
    void stageMounted.then(() => {
      send({
        type: 'hello',
        platform: platform.name,
        columns: platform.columns,
        bundled: bundledModuleNames(),
      });
    });
  }

  connect(platform.serverUrl, { onOpen, onMessage });
}
