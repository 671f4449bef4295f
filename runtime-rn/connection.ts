import { startTimer, stopTimer } from './clock.ts';
import { takeHits } from './coverage/counters.ts';
import type { AppMessage, EngineMessage } from './protocol.ts';
import { settings } from './settings.ts';

// Tests may replace the global, as network stubs do.
const Socket = WebSocket;
const { parse, stringify } = JSON;

/** Coverage is sent before each of these, which is how the engine knows the test that it belongs to. */
const BOUNDARIES = ['test-start', 'test-end', 'file-end'];

/** A frame costs far more than its bytes, so these wait for the next one. A `deadline` leaves before any test's code runs. */
const UNHURRIED = ['test-start', 'test-end', 'step-start', 'step-end', 'coverage'];
const LONGEST_DELAY_MS = 20;

let socket: WebSocket | undefined;
let unsent: string[] = [];
let flushTimer: ReturnType<typeof startTimer> | undefined;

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
    flush();
    listener.onClose?.();
  };
}

export function isConnected(): boolean {
  return socket !== undefined;
}

/** With no engine listening, the message is dropped. */
export function send(message: AppMessage): void {
  const hits = BOUNDARIES.includes(message.type) && takeHits();
  if (hits) send({ type: 'coverage', hits });
  unsent.push(stringify(message));
  if (UNHURRIED.includes(message.type) && !settings.isTraced)
    flushTimer ??= startTimer(flush, LONGEST_DELAY_MS);
  else flush();
}

function flush(): void {
  const frame = unsent.join('\n');
  unsent = [];
  if (flushTimer !== undefined) stopTimer(flushTimer);
  flushTimer = undefined;
  socket?.send(frame);
}
