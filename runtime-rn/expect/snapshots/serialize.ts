// A value as text, as Jest prints it in a snapshot.
import { format, plugins, type NewPlugin, type Plugin } from '@vitest/pretty-format';
import { isMockFunction } from '@vitest/spy';
import { isLoadingOnce } from '../../modules/registry.ts';
import { UNNAMED } from '../mocks.ts';

const mockFunction: NewPlugin = {
  test: isMockFunction,
  serialize(mock: { getMockName(): string; mock: Record<'calls' | 'results', unknown[]> }, ...rest) {
    const [config, indentation, depth, refs, print] = rest;
    const name = mock.getMockName() === UNNAMED ? '' : ` ${mock.getMockName()}`;
    const { calls, results } = mock.mock;
    const history = calls.length > 0 ? ` ${print({ calls, results }, config, indentation, depth, refs)}` : '';
    return `[MockFunction${name}]${history}`;
  },
};

const { ReactTestComponent, ReactElement, Immutable, AsymmetricMatcher } = plugins;
const BUILT_IN = [ReactTestComponent, ReactElement, Immutable, mockFunction, AsymmetricMatcher];

let added: { plugin: Plugin; stays: boolean }[] = [];

export function addSnapshotSerializer(plugin: unknown): void {
  const { test, serialize, print } = (plugin ?? {}) as Record<string, unknown>;
  if (typeof test !== 'function' || typeof (serialize ?? print) !== 'function')
    throw new TypeError('expect.addSnapshotSerializer() needs an object with test() and serialize().');
  added.unshift({ plugin: plugin as Plugin, stays: isLoadingOnce() });
}

export function removeSerializers(): void {
  added = added.filter(({ stays }) => stays);
}

export function serialize(value: unknown): string {
  const text = format(value, {
    escapeRegex: true,
    escapeString: false,
    printBasicPrototype: false,
    printFunctionName: false,
    maxOutputLength: Infinity,
    plugins: [...added.map(({ plugin }) => plugin), ...BUILT_IN],
  });
  return text.replace(/\r\n?/g, '\n');
}

/** An inline snapshot of several lines is indented with the code around it. */
export function withoutIndentation(snapshot: string): string {
  const lines = snapshot.split('\n');
  if (lines.length < 3 || lines[0]?.trim() !== '' || lines[lines.length - 1]?.trim() !== '') return snapshot;
  const inner = lines.slice(1, -1);
  const indentation = /^[ \t]*/.exec(inner[0] ?? '')?.[0] ?? '';
  const isEven = inner.every((line) => line === '' || line.startsWith(indentation));
  return inner.map((line) => (isEven ? line.slice(indentation.length) : line)).join('\n');
}

/** `value`, with the matchers in place of the parts that they stand for. */
export function withProperties(value: unknown, properties: unknown): unknown {
  const isContainer = (each: unknown): each is Record<string, unknown> =>
    typeof each === 'object' && each !== null && !('asymmetricMatch' in each);
  const isPlain =
    Array.isArray(properties) || Object.prototype.toString.call(properties) === '[object Object]';
  if (!isContainer(value) || !isContainer(properties) || !isPlain) return properties;
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
  for (const [key, each] of Object.entries(properties)) copy[key] = withProperties(value[key], each);
  return copy;
}
