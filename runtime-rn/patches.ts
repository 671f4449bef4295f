// All that we change in the app's JavaScript goes through here, so that an app that embeds us can have it back.

let undos: (() => void)[] = [];

export function onHandBack(undo: () => void): void {
  undos.push(undo);
}

/** Returns the function that undoes it. An export that a compiler made a getter cannot be replaced, and stays. */
export function replace(owner: object, key: PropertyKey, value: unknown): () => void {
  // React Native defines some globals on first use.
  Reflect.get(owner, key);
  const before = Object.getOwnPropertyDescriptor(owner, key);
  Reflect.defineProperty(owner, key, {
    value,
    writable: true,
    configurable: before?.configurable ?? true,
    enumerable: before?.enumerable,
  });
  return () => (before ? Reflect.defineProperty(owner, key, before) : Reflect.deleteProperty(owner, key));
}

/** Until `handBack`. */
export function patch(owner: object, key: PropertyKey, value: unknown): void {
  onHandBack(replace(owner, key, value));
}

export function handBack(): void {
  const all = undos.reverse();
  undos = [];
  for (const undo of all) undo();
}
