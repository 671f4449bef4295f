// The app's end of the bridge. The engine answers each call, within a deadline of its own.
import { startTimer } from '../clock.ts';
import { isConnected, send } from '../connection.ts';
import type { EngineMessage } from '../protocol.ts';
import { settings } from '../settings.ts';
import { currentStack } from '../stacks.ts';
import type { Bridge } from '../types/plugins.ts';
import { pack, unpack } from './values.ts';

type Answer = Extract<EngineMessage, { type: 'bridge-answer' }>;

const LOOK_AGAIN_MS = 10;

const waiting = new Map<number, (answer: Answer) => void>();
let lastId = 0;
let isOpen = false;

/** The engine listens only while a file runs. A call that outlives its file must not disturb the next. */
export function setBridgeOpen(open: boolean): void {
  isOpen = open;
  waiting.clear();
}

/** A call that nobody awaited may yet fail. */
export async function bridgeCallsAnswered(): Promise<void> {
  const ids = Array.from(waiting.keys());
  if (ids.length > 0) send({ type: 'deadline', ms: 0 });
  while (isConnected() && ids.some((id) => waiting.has(id)))
    await new Promise<void>((resolve) => startTimer(resolve, LOOK_AGAIN_MS));
  if (ids.length > 0) send({ type: 'deadline', ms: settings.timeout });
}

export const bridge: Bridge = <Result>(name: string, ...args: unknown[]) => {
  const stack = currentStack();
  return new Promise<Result>((resolve, reject) => {
    if (typeof name !== 'string') throw new TypeError('bridge() needs the name of a handler first.');
    if (!isOpen) throw new Error(`bridge('${name}') can be called only while a test file runs.`);
    const id = ++lastId;
    send({ type: 'bridge', id, name, args: pack(args) as unknown[] });
    waiting.set(id, ({ value, error }) => {
      if (!error) return resolve(unpack(value) as Result);
      const message = `bridge('${name}') ${error.message}`;
      reject(Object.assign(new Error(message), { code: error.code, stack: `Error: ${message}\n${stack}` }));
    });
  });
};

export function takeAnswer(answer: Answer): void {
  waiting.get(answer.id)?.(answer);
  waiting.delete(answer.id);
}
