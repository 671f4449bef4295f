import type { AppMessage, EngineMessage } from './protocol.ts';

// Tests may replace the global, as network stubs do.
const Socket = WebSocket;
const { parse, stringify } = JSON;

let socket: WebSocket | undefined;

export interface ConnectionListener {
  onOpen(): void;
  onMessage(message: EngineMessage): void;
  /** Also when it never opened. */
  onClose?(): void;
}

export function connect(serverUrl: string, listener: ConnectionListener): void {
  const opening = new Socket(`${serverUrl.replace(/^http/, 'ws')}/@insitu/session`);
  opening.onopen = () => {
    socket = opening;
    listener.onOpen();
  };
  opening.onmessage = ({ data }) => listener.onMessage(parse(data) as EngineMessage);
  opening.onclose = () => {
    socket = undefined;
    listener.onClose?.();
  };
}

/** With no engine listening, the message is dropped. */
export function send(message: AppMessage): void {
  socket?.send(stringify(message));
}
