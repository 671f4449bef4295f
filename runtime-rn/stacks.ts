const FRAME = /^\s+at /;
const PLACE = /http:\/\/[^\s/]+\/@insitu\/fresh\/\S+:\d+:\d+/;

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

/** The frame of whoever called the function that made this error, past `wrappers` frames around it. */
export function callerOf(trace: Error, wrappers = 0): string {
  const frames = framesOf(trace).split('\n');
  return frames.filter((frame) => !frame.endsWith('(native)'))[1 + wrappers] ?? '';
}

export function projectFramesIn(stack: string): string {
  return stack
    .split('\n')
    .filter((frame) => frame.includes('/@insitu/fresh/'))
    .join('\n');
}

/** The project's innermost line in a stack. The engine turns it into a place in the source, wherever it is quoted. */
export function projectPlaceIn(stack: string): string | undefined {
  return PLACE.exec(stack)?.[0];
}
