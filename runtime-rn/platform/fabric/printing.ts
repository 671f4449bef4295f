import { patch } from '../../patches.ts';
import { propsOf, type HostElement } from './fibers.ts';
import { globals } from './internals.ts';

function describe(this: HostElement): string {
  const { testID } = propsOf(this);
  return `<${this.tagName.replace('RN:', '')}${typeof testID === 'string' ? ` testID="${testID}"` : ''}>`;
}

/** A view passes for a DOM element with the assertion libraries, which then call what it lacks, or print all of React. */
export function makeViewsPrintable(): void {
  const prototype = globals.HTMLElement?.prototype;
  if (!prototype) return;
  for (const key of ['toJSON', Symbol.for('chai/inspect')]) patch(prototype, key, describe);
  patch(prototype, 'isEqualNode', function (this: unknown, other: unknown) {
    return this === other;
  });
}
