import { takeHits } from './coverage/counters.ts';
import type { AppMessage, EngineMessage } from './protocol.ts';

// Tests may replace the global, as network stubs do.
const Socket = WebSocket;
const { parse, stringify } = JSON;

/** Coverage is sent before each of these, which is how the engine knows the test that it belongs to. */
const BOUNDARIES = ['test-start', 'test-end', 'file-end'];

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
  const hits = BOUNDARIES.includes(message.type) && takeHits();
  if (hits) send({ type: 'coverage', hits });
  socket?.send(stringify(message));
}
