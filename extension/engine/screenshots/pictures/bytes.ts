/** For hot loops, where Buffer's readers are too slow. The index is known to be inside. */
export function at(bytes: Uint8Array, index: number): number {
  return bytes[index] ?? 0;
}
