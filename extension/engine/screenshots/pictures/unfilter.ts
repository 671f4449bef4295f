import { at } from './bytes.ts';
import { damaged } from './notAPicture.ts';

const Filter = { none: 0, sub: 1, up: 2, average: 3, paeth: 4 } as const;

/** Undoes a row's filter in place. `step` is the distance in bytes to the pixel on the left. */
export function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter === Filter.sub) addLeft(row, step);
  else if (filter === Filter.up) addAbove(row, above);
  else if (filter === Filter.average) addAverage(row, above, step);
  else if (filter === Filter.paeth) addPaeth(row, above, step);
  else if (filter !== Filter.none) throw damaged(`a row has the unknown filter ${filter}`);
}

function addLeft(row: Uint8Array, step: number): void {
  for (let i = step; i < row.length; i++) row[i] = at(row, i) + at(row, i - step);
}

function addAbove(row: Uint8Array, above: Uint8Array): void {
  for (let i = 0; i < row.length; i++) row[i] = at(row, i) + at(above, i);
}

function addAverage(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let i = 0; i < step; i++) row[i] = at(row, i) + (at(above, i) >> 1);
  for (let i = step; i < row.length; i++) row[i] = at(row, i) + ((at(row, i - step) + at(above, i)) >> 1);
}

function addPaeth(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let i = 0; i < step; i++) row[i] = at(row, i) + at(above, i);
  for (let i = step; i < row.length; i++)
    row[i] = at(row, i) + paeth(at(row, i - step), at(above, i), at(above, i - step));
}

function paeth(left: number, up: number, corner: number): number {
  // Most of a screenshot is flat.
  if (left === corner) return up;
  const toLeft = Math.abs(up - corner);
  const toUp = Math.abs(left - corner);
  const toCorner = Math.abs(left + up - 2 * corner);
  if (toLeft <= toUp && toLeft <= toCorner) return left;
  return toUp <= toCorner ? up : corner;
}
