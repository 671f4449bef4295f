// How we learn that a debugger has set its breakpoints in new scripts, none of which has run yet.
import { setTimeout as sleep } from 'node:timers/promises';
import { untilAborted } from '../../common/deadline.ts';
import type { Params } from './inspector.ts';

const BREAKPOINT_ID = 'before-script';
const QUIET_MS = 500;
const RESUMES = /^Debugger\.(resume|step(Into|Over|Out))$/;

/**
 * A debugger can ask to pause before each script with a source map. It then sets its breakpoints and resumes, and shows
 * nothing. Hermes has no such pause, so we play it ourselves while the app waits. Other debuggers get until they fall quiet.
 */
export class Binding {
  private readonly emit: (method: string, params?: Params) => void;
  private wantsPauses = false;
  private isSteppingIn = false;
  private resume: (() => void) | undefined;
  private lastSetAt = 0;

  constructor(emit: (method: string, params?: Params) => void) {
    this.emit = emit;
  }

  /** Hears every request, and answers those that are not for the app. */
  answer(method: string, params: Params): Params | undefined {
    if (method.startsWith('Debugger.setBreakpoint')) this.lastSetAt = Date.now();
    if (method === 'Debugger.setInstrumentationBreakpoint') {
      this.wantsPauses = true;
      return { breakpointId: BREAKPOINT_ID };
    }
    if (method === 'Debugger.removeBreakpoint' && params.breakpointId === BREAKPOINT_ID) {
      this.wantsPauses = false;
      return {};
    }
    if (!RESUMES.test(method)) return undefined;
    if (!this.resume) {
      this.isSteppingIn = method === 'Debugger.stepInto';
      return undefined;
    }
    this.resume();
    return {};
  }

  async waitFor(scriptIds: string[], signal: AbortSignal): Promise<void> {
    if (scriptIds.length === 0) return;
    // After a step in that has not landed, VS Code would show our pause as its end.
    if (!this.wantsPauses || this.isSteppingIn) return this.untilQuiet(signal);
    for (const scriptId of scriptIds) await this.pauseBefore(scriptId, signal);
  }

  private async pauseBefore(scriptId: string, signal: AbortSignal): Promise<void> {
    const resumed = new Promise<void>((resolve) => (this.resume = resolve));
    // On no line, so that no breakpoint is taken to be hit.
    const location = { scriptId, lineNumber: -1, columnNumber: 0 };
    const frame = {
      callFrameId: '',
      functionName: '',
      url: '',
      location,
      scopeChain: [],
      this: { type: 'undefined' },
    };
    this.emit('Debugger.paused', { reason: 'instrumentation', data: { scriptId }, callFrames: [frame] });
    await untilAborted(resumed, signal).finally(() => (this.resume = undefined));
    this.emit('Debugger.resumed');
  }

  private async untilQuiet(signal: AbortSignal): Promise<void> {
    do await untilAborted(sleep(QUIET_MS), signal);
    while (Date.now() - this.lastSetAt < QUIET_MS);
  }
}
