import { startTimer, stopTimer } from './clock.ts';
import { takeHits } from './coverage/counters.ts';
import { LIMITS } from './limits.ts';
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
let unsentLength = 0;
let flushTimer: ReturnType<typeof startTimer> | undefined;

interface ConnectionListener {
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

/** With no engine listening, the message is dropped. One that is too large throws. */
export function send(message: AppMessage): void {
  const hits = BOUNDARIES.includes(message.type) && takeHits();
  if (hits) send({ type: 'coverage', hits });
  const text = stringify(message);
  if (text.length > LIMITS.message) {
    throw new RangeError(
      `That is too much to send from the app at once: ${text.length} characters, where the limit is ${LIMITS.message}. Use a smaller value.`,
    );
  }
  unsent.push(text);
  unsentLength += text.length;
  if (UNHURRIED.includes(message.type) && !settings.isTraced && unsentLength < LIMITS.text)
    flushTimer ??= startTimer(flush, LONGEST_DELAY_MS);
  else flush();
}

function flush(): void {
  const frame = unsent.join('\n');
  unsent = [];
  unsentLength = 0;
  if (flushTimer !== undefined) stopTimer(flushTimer);
  flushTimer = undefined;
  socket?.send(frame);
}
