// All that we change in the app's JavaScript goes through here, so that an app that embeds us can have it back.

let undos: (() => void)[] = [];

export function onHandBack(undo: () => void): void {
  undos.push(undo);
}

export function patch(owner: object, key: PropertyKey, value: unknown): void {
  const before = Object.getOwnPropertyDescriptor(owner, key);
  // An export that a compiler made a getter cannot be redefined; then it stays as it is.
  Reflect.defineProperty(owner, key, {
    value,
    writable: true,
    configurable: before?.configurable ?? true,
    enumerable: before?.enumerable,
  });
  onHandBack(() =>
    before ? Reflect.defineProperty(owner, key, before) : Reflect.deleteProperty(owner, key),
  );
}

export function handBack(): void {
  const all = undos.reverse();
  undos = [];
  for (const undo of all) undo();
}
