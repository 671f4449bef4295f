// In a run with coverage, the engine puts calls of one global function into the project's code.
import type { CoverageHits } from '../protocol.ts';

let hits: CoverageHits | undefined;

function count(source: string, counter: string): void {
  const counts = ((hits ??= {})[source] ??= {});
  counts[counter] = (counts[counter] ?? 0) + 1;
}

/** For the start of each file. */
export function setCounting(isOn: boolean): void {
  hits = undefined;
  if (isOn) Object.assign(globalThis, { __insituCount: count });
  else Reflect.deleteProperty(globalThis, '__insituCount');
}

/** What was reached since the last call, if anything was. */
export function takeHits(): CoverageHits | undefined {
  const taken = hits;
  hits = undefined;
  return taken;
}
