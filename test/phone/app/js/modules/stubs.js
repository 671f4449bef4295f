/** Methods that a device has and whose effects the phone does not show. */
export const noOps = (...names) => Object.fromEntries(names.map((name) => [name, () => {}]));

export const eventEmitter = noOps('addListener', 'removeListeners');

export const constants = (values) => ({ getConstants: () => values });
