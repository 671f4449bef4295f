const FRAME = /^\s+at /;

/** The frames of an error, without its message, which may itself quote a stack. */
export function framesOf(error: { message?: unknown; stack?: unknown }): string {
  if (typeof error.stack !== 'string') return '';
  const message = typeof error.message === 'string' && error.message.includes('\n') ? error.message : '';
  return error.stack
    .replace(message, '')
    .split('\n')
    .filter((line) => FRAME.test(line))
    .join('\n');
}

/** Call this before the first `await`: Hermes forgets callers after one. */
export function currentStack(): string {
  return framesOf(new Error());
}

/** Whether the function that made this error was called straight from the project's own code. */
export function wasCalledByProject(trace: Error): boolean {
  const frames = framesOf(trace)
    .split('\n')
    .filter((frame) => !frame.endsWith('(native)'));
  return frames[1]?.includes('/@insitu/fresh/') ?? false;
}
