// The least that a debugger does: it reads source maps, sets breakpoints by original line, and resumes.
import { once } from 'node:events';
import {
  LEAST_UPPER_BOUND,
  TraceMap,
  generatedPositionFor,
  originalPositionFor,
} from '@jridgewell/trace-mapping';
import { WebSocket } from 'ws';
import { SocketInspector } from '../../extension/engine/debug/socketInspector.ts';
import { until } from '../support/wait.js';

export class Client {
  /** Every pause that a person would have seen, as `file:line`. */
  stops = [];
  pause;
  #maps = new Map();
  #binding = [];
  #wanted;
  #seen = 0;

  /** `breakpoints` are `{ file, line, condition }`. Unless `asksToPause`, it sets them when it gets round to it. */
  static async attach(url, { breakpoints = [], asksToPause = true } = {}) {
    const client = new Client();
    const socket = new WebSocket(url);
    client.#wanted = breakpoints;
    client.cdp = new SocketInspector(socket, (method, params) => client.#onEvent(method, params));
    await once(socket, 'open');
    await client.cdp.send('Runtime.enable');
    await client.cdp.send('Debugger.enable');
    const instrumentation = 'beforeScriptWithSourceMapExecution';
    if (asksToPause) await client.cdp.send('Debugger.setInstrumentationBreakpoint', { instrumentation });
    await client.cdp.send('Runtime.runIfWaitingForDebugger');
    return client;
  }

  async nextStop() {
    await until(
      () => this.stops.length > this.#seen,
      () => `a pause after [${this.stops}]`,
      15_000,
    );
    return this.stops[this.#seen++];
  }

  /** `command` is `resume` or a step. */
  async stopAfter(command) {
    await this.cdp.send(`Debugger.${command}`);
    return this.nextStop();
  }

  /** A short run may end, and close the socket, before the answer is sent. */
  resume() {
    return this.cdp.send('Debugger.resume').catch((error) => {
      if (error.message !== 'The app has gone.') throw error;
    });
  }

  async evaluate(expression) {
    const [{ callFrameId }] = this.pause.callFrames;
    const params = { callFrameId, expression, returnByValue: true };
    const { result, exceptionDetails } = await this.cdp.send('Debugger.evaluateOnCallFrame', params);
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  }

  #onEvent(method, params) {
    if (method === 'Debugger.scriptParsed' && params.sourceMapURL) this.#onScript(params);
    if (method !== 'Debugger.paused') return;
    if (params.reason === 'instrumentation') return void Promise.all(this.#binding).then(() => this.resume());
    const { scriptId, lineNumber, columnNumber } = params.callFrames[0].location;
    const map = this.#maps.get(scriptId);
    const place = map && originalPositionFor(map, { line: lineNumber + 1, column: columnNumber });
    this.pause = params;
    this.stops.push(place ? `${place.source?.split('/').at(-1)}:${place.line}` : 'not in the project');
  }

  #onScript({ scriptId, url, sourceMapURL }) {
    const map = new TraceMap(Buffer.from(sourceMapURL.split(',')[1], 'base64').toString());
    const [source] = map.sources;
    this.#maps.set(scriptId, map);
    const here = this.#wanted.filter(({ file }) => file.replaceAll('\\', '/') === source);
    // Each is set once: it has to last through a relaunch.
    this.#wanted = this.#wanted.filter((each) => !here.includes(each));
    for (const { line, condition } of here) {
      const at = generatedPositionFor(map, { source, line, column: 0, bias: LEAST_UPPER_BOUND });
      const params = { url, lineNumber: at.line - 1, columnNumber: at.column, condition };
      this.#binding.push(this.cdp.send('Debugger.setBreakpointByUrl', params));
    }
  }
}
