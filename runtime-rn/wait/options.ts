import { isRecord, quote, UsageError } from './errors.ts';

export interface WaitOptions {
  /** How long this condition may take, in ms; 0 looks once. Default 5000. */
  timeout?: number;
  /** The pause between two checks, in ms. Default 100. */
  interval?: number;
  /** How many times in a row a check that throws is tried again before its error is passed on. Default 3. */
  retries?: number;
}

export const DEFAULTS: Required<WaitOptions> = { timeout: 5000, interval: 100, retries: 3 };

/** A timer set for longer than this fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export function withDefaults(method: string, options: unknown = {}): Required<WaitOptions> {
  if (!isRecord(options)) {
    throw new UsageError(`${method}() takes options such as { timeout: 2000 }, but got ${quote(options)}.`);
  }
  const settled = { ...DEFAULTS };
  for (const [name, value] of Object.entries(options)) {
    if (name !== 'timeout' && name !== 'interval' && name !== 'retries') {
      throw new UsageError(`${method}() has no option "${name}". There are: timeout, interval, retries.`);
    }
    if (value === undefined) continue;
    const inRange = typeof value === 'number' && value >= 0 && value <= LONGEST_TIMER;
    if (!inRange || (name === 'retries' && !Number.isInteger(value))) {
      const kind = name === 'retries' ? 'a whole number' : 'a number of ms';
      throw new UsageError(
        `${method}(): ${name} must be ${kind} from 0 to ${LONGEST_TIMER}, but got ${quote(value)}.`,
      );
    }
    settled[name] = value;
  }
  return settled;
}
