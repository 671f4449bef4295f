import type { Failure, Location } from './model.ts';

/** One that has no stack. */
export function failureAt(kind: Failure['kind'], message: string, location: Location): Failure {
  return { kind, message, location, frames: [{ kind: 'source', location }] };
}
