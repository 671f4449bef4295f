import type {
  HostMessage,
  PageMessage,
  PageSetup,
  PageState,
} from '../../extension/common/reviewMessages.ts';
import type { Host } from './host.ts';

declare function acquireVsCodeApi(): {
  postMessage(message: PageMessage): void;
  getState(): unknown;
  setState(state: PageState): void;
};

export function editorHost(setup: PageSetup & { host: 'editor' }): Host {
  const vscode = acquireVsCodeApi();
  const memory: Host['memory'] = {
    read: () => vscode.getState(),
    write: (state) => vscode.setState({ ...state, root: setup.root }),
  };
  memory.write(memory.read() ?? {});
  return {
    setup,
    memory,
    send: (message) => vscode.postMessage(message),
    connect(listener) {
      window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) => listener(data));
      vscode.postMessage({ type: 'ready' });
    },
  };
}
