import { format } from '@vitest/utils/display';
import { send } from '../connection.ts';
import { patch } from '../patches.ts';
import { isRenderError } from '../stage/Stage.tsx';
import { currentStack } from '../stacks.ts';

const LEVELS = ['log', 'info', 'warn', 'error', 'debug'] as const;

export function forwardConsole(): void {
  let forwarding = false;
  for (const level of LEVELS) {
    const original = console[level].bind(console);
    patch(console, level, (...values: unknown[]): void => {
      // React logs each error that the stage catches, and it is already on its way as a failure.
      if (level === 'error' && values.some(isRenderError)) return;
      // Printing a value can log, and so can the console that we wrap.
      if (forwarding) return original(...values);
      forwarding = true;
      try {
        send({ type: 'log', level, text: textOf(values), stack: currentStack() });
        original(...values);
      } finally {
        forwarding = false;
      }
    });
  }
}

function textOf(values: unknown[]): string {
  // Without a string to lead them, the strings among the values would be printed in quotes.
  return typeof values[0] === 'string' ? format(values) : format(['', ...values]).slice(1);
}
