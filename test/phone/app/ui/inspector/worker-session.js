import { Session } from 'node:inspector';

/** A session with V8's inspector in a worker, held by the main thread, which so stays free while the worker is paused. */
export class WorkerSession {
  #session = new Session();
  #attached = Promise.withResolvers();
  #waiting = new Map();
  #sessionIds = [];
  #lastId = 0;

  constructor(worker, onEvent) {
    let ours;
    this.#session.connect();
    this.#session.on('NodeWorker.attachedToWorker', ({ params: { sessionId, workerInfo } }) => {
      this.#sessionIds.push(sessionId);
      if (workerInfo.title.startsWith(`[worker ${worker.threadId}]`))
        this.#attached.resolve((ours = sessionId));
    });
    this.#session.on('NodeWorker.receivedMessageFromWorker', ({ params: { sessionId, message } }) => {
      // Node calls this from an interrupt, which can come in the middle of a write to the socket.
      if (sessionId === ours) setImmediate(() => this.#receive(JSON.parse(message), onEvent));
    });
    this.#session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  }

  async send(method, params = {}) {
    const sessionId = await this.#attached.promise;
    const id = ++this.#lastId;
    const answer = Promise.withResolvers();
    this.#waiting.set(id, answer);
    this.#session.post('NodeWorker.sendMessageToWorker', {
      sessionId,
      message: JSON.stringify({ id, method, params }),
    });
    return answer.promise;
  }

  #receive({ id, method, params, result, error }, onEvent) {
    if (method) onEvent(method, params);
    else if (error) this.#waiting.get(id).reject(error);
    else this.#waiting.get(id).resolve(result);
    this.#waiting.delete(id);
  }

  close() {
    // They would outlive the session, with their breakpoints and their pause.
    for (const sessionId of this.#sessionIds.splice(0))
      this.#session.post('NodeWorker.detach', { sessionId });
    this.#session.disconnect();
  }
}
