/**
 * Calls in both directions over a message port or an IPC channel.
 * `post` is fire-and-forget; `call` resolves with what the other side's handler returns.
 */
export function openChannel(port, handlers) {
  const pending = new Map();
  const write = (message) => (port.postMessage ? port.postMessage(message) : port.send(message, () => {}));
  let lastId = 0;

  port.on('message', async ({ id, method, args, result, error }) => {
    if (method === undefined) {
      const { resolve, reject } = pending.get(id) ?? {};
      pending.delete(id);
      if (error) reject?.(Object.assign(new Error(error.message), { code: error.code }));
      else resolve?.(result);
    } else if (id === undefined) {
      handlers[method](...args);
    } else {
      try {
        write({ id, result: await handlers[method](...args) });
      } catch ({ message, code }) {
        write({ id, error: { message, code } });
      }
    }
  });

  return {
    post: (method, ...args) => write({ method, args }),
    call: (method, ...args) =>
      new Promise((resolve, reject) => {
        pending.set(++lastId, { resolve, reject });
        write({ id: lastId, method, args });
      }),
    abandon(reason) {
      for (const { reject } of pending.values()) reject(new Error(reason));
      pending.clear();
    },
  };
}
