import { format } from '@vitest/utils/display';
import { send } from '../connection.ts';
import { isRenderKept } from '../inspect/kept.ts';
import { LIMITS } from '../limits.ts';
import { patch } from '../patches.ts';
import { isRenderError } from '../stage/Stage.tsx';
import { currentStack, projectFramesIn } from '../stacks.ts';
import { clip } from './clip.ts';
import { chargeForLog, mayLog } from './logBudget.ts';

const LEVELS = {
  log: 'log',
  info: 'info',
  warn: 'warn',
  error: 'error',
  debug: 'debug',
  trace: 'log',
  table: 'log',
  dir: 'log',
} as const;

export function forwardConsole(): void {
  let forwarding = false;
  for (const [method, level] of Object.entries(LEVELS)) {
    const original =
      (Reflect.get(console, method) as typeof console.log | undefined)?.bind(console) ?? (() => undefined);
    patch(console, method, (...values: unknown[]): void => {
      // React logs each error that the stage catches, and it is already on its way as a failure.
      if (level === 'error' && values.some(isRenderError)) return;
      // Printing a value can log, and so can the console that we wrap. After a run, nobody listens.
      if (forwarding || isRenderKept()) return original(...values);
      if (!mayLog()) return;
      forwarding = true;
      try {
        const text = clip(textOf(values));
        send({ type: 'log', level, text, stack: projectFramesIn(currentStack()) });
        chargeForLog(text);
        original(...(text.length > LIMITS.text ? [text] : values));
      } finally {
        forwarding = false;
      }
    });
  }
}

function textOf(values: unknown[]): string {
  try {
    // Without a string to lead them, the strings among the values would be printed in quotes.
    return typeof values[0] === 'string' ? format(values) : format(['', ...values]).slice(1);
  } catch {
    // A getter or a proxy has thrown, which must not fail a test that only logs.
    return values.length > 1
      ? values.map((each) => textOf([each])).join(' ')
      : '[A value that throws when read]';
  }
}
