import { HOST_FUNCTION_FILE, INTERNAL_BYTECODE_FILE } from '../../js/hermes/stack.js';
import { WorkerSession } from './worker-session.js';

export const METHOD_NOT_FOUND = -32601;
const INVALID_REQUEST = -32600;

/** What CDPAgent.cpp dispatches, less the profilers. */
const METHODS = {
  Debugger:
    `enable disable pause resume stepInto stepOut stepOver evaluateOnCallFrame setPauseOnExceptions setBreakpoint
    setBreakpointByUrl removeBreakpoint setBreakpointsActive setBlackboxPatterns setBlackboxedRanges`.split(
      /\s+/,
    ),
  Runtime:
    `enable disable evaluate callFunctionOn getProperties getHeapUsage globalLexicalScopeNames compileScript
    discardConsoleEntries releaseObject releaseObjectGroup`.split(/\s+/),
};
/** On a phone, these are native code. */
const NATIVE = `^(node:|file:|${HOST_FUNCTION_FILE}$|${INTERNAL_BYTECODE_FILE}$)`;

/** A step may never end in a pause. */
const LONGEST_STEP_MS = 10_000;

const contextIds = new WeakMap();
let lastContextId = 0;

const refusal = (message, code = INVALID_REQUEST) => Object.assign(new Error(message), { code });

/** V8's inspector, cut down to what Hermes's does (API/hermes/cdp). */
export class HermesAgent {
  #v8;
  #emit;
  #contextId;
  #v8ContextId;
  #ready;
  #scripts = new Map();
  #pause;
  #isStepping = false;
  #blackboxed = [];
  #step;

  constructor(worker, emit) {
    if (!contextIds.has(worker)) contextIds.set(worker, ++lastContextId);
    this.#contextId = contextIds.get(worker);
    this.#emit = emit;
    this.#v8 = new WorkerSession(worker, (method, params) => this.#onEvent(method, params));
    this.#ready = this.#v8.send('Runtime.enable');
  }

  async handle(method, params) {
    const [domain, name] = method.split('.');
    if (!METHODS[domain]?.includes(name)) throw refusal(`Unsupported method '${method}'`, METHOD_NOT_FOUND);
    await this.#ready;
    return domain === 'Runtime' ? this.#runtime(name, params) : this.#debugger(name, params);
  }

  close() {
    this.#v8.close();
  }

  async #runtime(name, params) {
    if (name === 'enable')
      this.#emit('Runtime.executionContextCreated', {
        context: { id: this.#contextId, origin: '', name: 'main' },
      });
    if (name === 'enable' || name === 'disable') return {};
    // V8 would run it in an interrupt, step into it, and crash.
    await this.#step?.promise;
    const asked = params.contextId ?? params.executionContextId;
    if (asked !== undefined && asked !== this.#contextId)
      throw refusal(`Unknown execution context id: ${asked}`);
    if (name !== 'evaluate')
      return this.#v8.send(`Runtime.${name}`, {
        ...params,
        ...(asked && { executionContextId: this.#v8ContextId }),
      });
    // It takes its turn in the app's queue of tasks, and does not wait for a promise.
    while (this.#pause ?? this.#step) await (this.#pause ?? this.#step).promise;
    const { expression, objectGroup, returnByValue, generatePreview } = params;
    const contextId = this.#v8ContextId;
    return this.#v8.send('Runtime.evaluate', {
      expression,
      objectGroup,
      returnByValue,
      generatePreview,
      contextId,
    });
  }

  async #debugger(name, params) {
    const send = (changed = params) => this.#v8.send(`Debugger.${name}`, changed);
    if (name.startsWith('step') || name === 'resume') this.#isStepping = name !== 'resume';
    if (name.startsWith('step')) {
      this.#endStep();
      this.#step = {
        ...Promise.withResolvers(),
        timer: setTimeout(() => this.#endStep(), LONGEST_STEP_MS).unref(),
      };
    }
    // To Hermes, a function that suspends has returned (Debugger.cpp).
    if (name === 'stepOver' && (await this.#isAboutToSuspend())) return this.#v8.send('Debugger.stepOut');
    if (name.startsWith('step')) return send({});
    if (name === 'setBreakpointByUrl' && params.url === undefined)
      throw refusal('URL required; regex unsupported');
    if (name === 'setBreakpoint') return send({ location: params.location });
    if (name === 'setBlackboxPatterns') this.#blackboxed = params.patterns;
    else if (name !== 'enable') return send();
    // A debugger may enable the domain twice, which changes nothing.
    const patterns = [...this.#blackboxed, NATIVE];
    await Promise.all([
      name === 'enable' && send(),
      this.#v8.send('Debugger.setBlackboxPatterns', { patterns }),
    ]);
    return {};
  }

  #endStep() {
    clearTimeout(this.#step?.timer);
    this.#step?.resolve();
    this.#step = undefined;
  }

  async #isAboutToSuspend() {
    if (!this.#pause) return false;
    const { scriptId, lineNumber } = this.#pause.location;
    const { scriptSource } = await this.#v8.send('Debugger.getScriptSource', { scriptId });
    return /\b(await|yield)\b/.test(scriptSource.split('\n')[lineNumber]);
  }

  #onEvent(method, params) {
    if (method === 'Runtime.executionContextCreated' && !params.context.auxData?.isDefault)
      this.#v8ContextId ??= params.context.id;
    if (method === 'Debugger.scriptParsed') this.#onScript(params);
    if (method === 'Debugger.breakpointResolved') this.#emit(method, params);
    if (method === 'Debugger.paused') this.#onPause(params);
    if (method === 'Debugger.resumed') {
      this.#pause?.resolve();
      this.#pause = undefined;
      this.#emit(method);
    }
  }

  #onScript({ scriptId, url, sourceMapURL, executionContextId }) {
    if (executionContextId !== this.#v8ContextId || new RegExp(NATIVE).test(url)) return;
    this.#scripts.set(scriptId, url);
    const script = {
      scriptId,
      url,
      executionContextId: this.#contextId,
      sourceMapURL: sourceMapURL || undefined,
    };
    this.#emit('Debugger.scriptParsed', script);
  }

  /** It names no breakpoint, and has no async stack. */
  #onPause({ reason, data, callFrames, hitBreakpoints }) {
    this.#pause = { ...Promise.withResolvers(), location: callFrames[0].location };
    this.#endStep();
    const isException = reason === 'exception' || reason === 'promiseRejection';
    this.#emit('Debugger.paused', {
      reason: isException ? 'exception' : this.#isStepping && !hitBreakpoints?.length ? 'step' : 'other',
      data: isException ? { description: data?.description } : undefined,
      callFrames: callFrames
        .filter(({ location }) => this.#scripts.has(location.scriptId))
        .map((frame) => ({ ...frame, url: this.#scripts.get(frame.location.scriptId) })),
    });
  }
}
