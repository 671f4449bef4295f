import { HostSession } from './host-session.js';

const PAGE_ID = '1';
const CAPABILITIES = {
  nativePageReloads: true,
  nativeSourceCodeFetching: true,
  supportsMultipleDebuggers: true,
};

/** What the app says on /inspector/device (InspectorPackagerConnection.cpp). It has one page, which outlives reloads. */
export class PackagerConnection {
  #sessions = new Map();
  #page;
  #worker;

  constructor({ app, device }) {
    this.#page = {
      id: PAGE_ID,
      title: `${app.id} (${device.model})`,
      description: 'React Native Bridgeless [C++ connection]',
      app: app.id,
      capabilities: CAPABILITIES,
    };
  }

  /** The JavaScript thread, or none during a reload. */
  setRuntime(worker) {
    this.#worker = worker;
    for (const session of this.#sessions.values()) session.setRuntime(worker);
  }

  receive({ event, payload: { pageId, sessionId = '', wrappedEvent } = {} }, socket) {
    const send = (name, payload) => socket.send(JSON.stringify({ event: name, payload }));
    if (event === 'getPages') return send('getPages', [this.#page]);
    if (pageId !== PAGE_ID) return event === 'connect' && send('disconnect', { pageId, sessionId });
    const known = this.#sessions.get(sessionId);
    if (event === 'wrappedEvent') return known?.receive(wrappedEvent);

    // A second `connect` ends the session too, and starts none.
    known?.close();
    this.#sessions.delete(sessionId);
    if (event !== 'connect' || known) return;
    const session = new HostSession((message) => {
      if (this.#sessions.get(sessionId) === session)
        send('wrappedEvent', { pageId, sessionId, wrappedEvent: JSON.stringify(message) });
    });
    this.#sessions.set(sessionId, session);
    session.setRuntime(this.#worker);
  }

  closeAll() {
    for (const session of this.#sessions.values()) session.close();
    this.#sessions.clear();
  }
}
