// Stands between one debugger and the app. The debugger stays attached while the app is reloaded or launched again.
import { AwaitSteps } from './awaitSteps.ts';
import { Binding } from './binding.ts';
import { Breakpoints } from './breakpoints.ts';
import type { Inspector, Params, ScriptLocation } from './inspector.ts';
import { Scripts } from './scripts.ts';

/** A browser's session could do much more, such as open files. */
const OFFERED = /^(Debugger|Runtime|Profiler|HeapProfiler)\./;
/** Each new context is told these again. */
const SETTINGS = /\.(enable|set(PauseOnExceptions|AsyncCallStackDepth|BlackboxPatterns|BreakpointsActive))$/;
const OUTPUT = /^Runtime\.(consoleAPICalled|exceptionThrown)$/;
/** By URL: the app's bundle, which has React and our runtime, and libraries. */
const STEPPED_OVER = ['\\.bundle($|[?/])', '/@insitu/loaded/', '/node_modules/'];
/** A new process counts its contexts from 1 again, and VS Code would take its scripts for the old ones. */
const CONTEXT_IDS_PER_APP = 1_000;

interface CallFrame {
  callFrameId: string;
  location: ScriptLocation;
}

export class Bridge {
  readonly scripts: Scripts;
  readonly binding: Binding;
  private readonly emit: (method: string, params?: Params) => void;
  private readonly breakpoints: Breakpoints;
  private readonly awaitSteps = new AwaitSteps();
  private readonly settings = new Map<string, Params>();
  private inspector: Inspector | undefined;
  private pausedIn: CallFrame[] | undefined;
  private contextOffset = 0;
  private showsOutput = false;

  constructor(emit: (method: string, params?: Params) => void) {
    this.emit = emit;
    this.scripts = new Scripts((script) => emit('Debugger.scriptParsed', script));
    this.breakpoints = new Breakpoints((resolved) => emit('Debugger.breakpointResolved', resolved));
    this.binding = new Binding(emit);
  }

  get isPaused(): boolean {
    return this.pausedIn !== undefined;
  }

  async connect(inspector: Inspector): Promise<void> {
    this.inspector = inspector;
    // Hermes refuses some of them, as it would have from the debugger itself.
    for (const [method, params] of this.settings) await inspector.send(method, params).catch(() => undefined);
    await this.breakpoints.setAgain(inspector);
  }

  disconnect(): void {
    this.inspector = undefined;
    this.showsOutput = false;
    if (this.isPaused) this.emit('Debugger.resumed');
    this.pausedIn = undefined;
    this.contextOffset += CONTEXT_IDS_PER_APP;
    this.awaitSteps.end(undefined);
    this.scripts.contextEnded();
    this.breakpoints.contextEnded();
    this.emit('Runtime.executionContextsCleared');
  }

  /** Resolves once all that the app's engine has said so far has been passed on. */
  async catchUp(): Promise<void> {
    await this.inspector?.send('Runtime.getHeapUsage').catch(() => undefined);
  }

  /** Until now, the engine has only repeated what the app printed as it started and in earlier runs. */
  showOutput(): void {
    this.showsOutput = true;
  }

  async request(method: string, params: Params): Promise<Params> {
    const { inspector, breakpoints, scripts } = this;
    const answer = this.binding.answer(method, params);
    if (answer) return answer;
    if (!OFFERED.test(method)) throw new Error(`'${method}' wasn't found`);
    if (method.endsWith('.disable')) this.settings.delete(method.replace(/disable$/, 'enable'));
    if (method === 'Debugger.enable') return this.enable(params);
    if (SETTINGS.test(method)) return this.set(method, params);

    if (method === 'Debugger.setBreakpointByUrl')
      return breakpoints.setByUrl(
        { ...params, condition: scripts.adapt(params.condition, params.url) },
        inspector,
      );
    if (method === 'Debugger.removeBreakpoint')
      return breakpoints.remove(String(params.breakpointId), inspector).then(() => ({}));
    const scriptSource = method === 'Debugger.getScriptSource' && scripts.codeOf(params.scriptId);
    if (scriptSource) return { scriptSource };

    if (!inspector) throw new Error('The app is starting again.');
    if (method === 'Debugger.setBreakpoint') return breakpoints.setInScript(params, inspector);
    if (/^Debugger\.step(Over|Into)$/.test(method)) return this.step(method, params, inspector);
    if (method !== 'Debugger.evaluateOnCallFrame')
      return inspector.send(method, withContextMoved(params, -this.contextOffset));
    const frame = this.pausedIn?.find(({ callFrameId }) => callFrameId === params.callFrameId);
    const expression = scripts.adapt(params.expression, scripts.urlOf(frame?.location.scriptId));
    return inspector.send(method, { ...params, expression });
  }

  onEvent(method: string, given: Params): void {
    const params = withContextMoved(given, this.contextOffset);
    // VS Code would leave with the context. `disconnect` tells of its end.
    if (!OFFERED.test(method) || /executionContext(Destroyed|sCleared)/.test(method)) return;
    if (OUTPUT.test(method) && !this.showsOutput) return;
    if (method === 'Debugger.scriptParsed') return this.scripts.parsed(params);
    if (method === 'Debugger.breakpointResolved')
      return this.breakpoints.resolved(params.breakpointId, params.location as ScriptLocation);
    if (method === 'Debugger.resumed') this.pausedIn = undefined;
    if (method === 'Debugger.paused') {
      this.awaitSteps.end(this.inspector);
      this.pausedIn = params.callFrames as CallFrame[];
      const place = params.reason === 'other' ? this.pausedIn[0]?.location : undefined;
      params.hitBreakpoints = this.breakpoints.hitAt(place, params.hitBreakpoints as unknown[] | undefined);
    }
    this.emit(method, params);
  }

  private async step(method: string, params: Params, inspector: Inspector): Promise<Params> {
    const from = this.pausedIn?.[0]?.location;
    const code = inspector.stepsOverAwait ? undefined : this.scripts.codeOf(from?.scriptId);
    const endsAtBreakpoint = from && code && (await this.awaitSteps.prepare(inspector, from, code));
    // The engine's own step could end sooner, in the caller.
    return endsAtBreakpoint && method === 'Debugger.stepOver'
      ? inspector.send('Debugger.resume')
      : inspector.send(method, params);
  }

  private async enable(params: Params): Promise<Params> {
    const isFirst = !this.settings.has('Debugger.enable');
    const enabled = this.set('Debugger.enable', params);
    if (!isFirst) return enabled;
    await Promise.allSettled([
      enabled,
      this.set('Debugger.setBlackboxPatterns', { patterns: [] }),
      // Some versions of Hermes start with them off.
      this.set('Debugger.setBreakpointsActive', { active: true }),
    ]);
    return enabled;
  }

  private async set(method: string, given: Params): Promise<Params> {
    const params =
      method === 'Debugger.setBlackboxPatterns'
        ? { ...given, patterns: [...(given.patterns as string[]), ...STEPPED_OVER] }
        : given;
    this.settings.set(method, params);
    return (await this.inspector?.send(method, params)) ?? {};
  }
}

function withContextMoved(params: Params, by: number): Params {
  const moved = { ...params };
  for (const key of ['contextId', 'executionContextId']) if (typeof moved[key] === 'number') moved[key] += by;
  const { context } = params as { context?: { id?: unknown } };
  if (typeof context?.id === 'number') moved.context = { ...context, id: context.id + by };
  return moved;
}
