// All that mocha's core takes from node:util and node:path.
import { format as formatValues } from '@vitest/utils/display';

export const format = (...values: unknown[]): string => formatValues(values);
export const sep = '/';
