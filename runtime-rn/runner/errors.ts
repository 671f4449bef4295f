import { replaceAsymmetricMatcher } from '@vitest/utils/diff';
import { stringify } from '@vitest/utils/display';
import { deepClone } from '@vitest/utils/helpers';
import { platform } from '../platform/platform.ts';
import type { WireError } from '../protocol.ts';
import { isRenderError } from '../stage/Stage.tsx';
import { framesOf } from '../stacks.ts';
import { clip, clipDiff } from './clip.ts';

interface ErrorLike {
  name?: unknown;
  message: string;
  stack?: unknown;
  cause?: unknown;
  code?: unknown;
  timeout?: unknown;
  expected?: unknown;
  actual?: unknown;
  showDiff?: unknown;
  screenshotChange?: unknown;
  isSnapshot?: unknown;
}

const MAX_CAUSES = 5;
const PRINT_OPTIONS = { printBasicPrototype: false, maxLength: 200_000 };

function isErrorLike(value: unknown): value is ErrorLike {
  return typeof (value as Partial<ErrorLike> | null | undefined)?.message === 'string';
}

/** `lead` says in what setting it was thrown, such as "Unhandled rejection". */
export function toWireError(thrown: unknown, setting?: { kind: WireError['kind']; lead: string }): WireError {
  const error = describeThrown(thrown);
  const hint = platform().hintFor?.(error.message);
  const context = isRenderError(thrown) ? { kind: 'render' as const, lead: 'Render error' } : undefined;
  const leads = [setting?.lead, context?.lead].filter(
    (lead, index, all) => lead && all.indexOf(lead) === index,
  );
  return {
    ...error,
    kind: (setting ?? context ?? error).kind,
    message: [...leads, clip(error.message)].join(': ') + (hint ? `\n\n${hint}` : ''),
  };
}

function describeThrown(thrown: unknown): WireError {
  try {
    if (isErrorLike(thrown)) return describeError(thrown);
    return { kind: 'error', message: `Thrown: ${stringify(thrown, 3, { min: true })}`, stack: '' };
  } catch {
    return { kind: 'error', message: 'Thrown: a value that throws when read.', stack: '' };
  }
}

function describeError(error: ErrorLike): WireError {
  if (error.code === 'ERR_MOCHA_TIMEOUT') {
    const message = `Timed out after ${String(error.timeout)} ms. Is a promise never settled, or done() never called?`;
    return { kind: 'timeout', message, stack: '' };
  }
  const isAssertion = /Assertion/.test(String(error.name)) || ('expected' in error && 'actual' in error);
  return {
    kind: isAssertion ? 'assertion' : 'error',
    message: [headline(error), ...causesOf(error).map((cause) => `Caused by: ${cause}`)].join('\n'),
    stack: framesOf(error),
    diff: diffOf(error),
    isSnapshot: error.isSnapshot === true || undefined,
    change: typeof error.screenshotChange === 'string' ? error.screenshotChange : undefined,
  };
}

function headline({ name, message }: ErrorLike): string {
  return typeof name === 'string' && name !== '' ? `${name}: ${message}` : message;
}

function causesOf({ cause }: ErrorLike, depth = 0): string[] {
  if (cause === undefined || depth === MAX_CAUSES) return [];
  return isErrorLike(cause)
    ? [headline(cause), ...causesOf(cause, depth + 1)]
    : [stringify(cause, 3, { min: true })];
}

function diffOf({ expected, actual, showDiff }: ErrorLike): WireError['diff'] {
  if (showDiff === false) return undefined;
  const diff =
    typeof expected === 'string' && typeof actual === 'string'
      ? { expected, actual }
      : printBoth(expected, actual);
  return diff.expected === diff.actual ? undefined : clipDiff(diff);
}

function printBoth(expected: unknown, actual: unknown): { expected: string; actual: string } {
  let pair = { replacedExpected: expected, replacedActual: actual };
  try {
    // An `expect.any(...)` that did match must not show as a difference.
    const options = { forceWritable: true };
    pair = replaceAsymmetricMatcher(deepClone(actual, options), deepClone(expected, options));
  } catch {
    // Values that cannot be copied are printed as they are.
  }
  return {
    expected: stringify(pair.replacedExpected, 20, PRINT_OPTIONS),
    actual: stringify(pair.replacedActual, 20, PRINT_OPTIONS),
  };
}
