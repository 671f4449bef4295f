// A debugger's breakpoints. They outlive the app's JavaScript context, so they go by ids of our own.
import type { Inspector, Params, ScriptLocation } from './inspector.ts';

interface Breakpoint {
  /** Absent for one that names a script by its id, and so ends with it. */
  byUrl: Params | undefined;
  idInApp?: unknown;
  locations: ScriptLocation[];
}

export class Breakpoints {
  private readonly all = new Map<string, Breakpoint>();
  private readonly onResolved: (resolved: Params) => void;
  private lastId = 0;

  constructor(onResolved: (resolved: Params) => void) {
    this.onResolved = onResolved;
  }

  /** With no `inspector`, it binds in the next context. */
  async setByUrl(params: Params, inspector: Inspector | undefined): Promise<Params> {
    const set = await inspector?.send('Debugger.setBreakpointByUrl', params);
    const locations = (set?.locations ?? []) as ScriptLocation[];
    return { locations, breakpointId: this.add({ byUrl: params, idInApp: set?.breakpointId, locations }) };
  }

  async setInScript(params: Params, inspector: Inspector): Promise<Params> {
    const { breakpointId: idInApp, actualLocation } = await inspector.send('Debugger.setBreakpoint', params);
    const locations = [actualLocation as ScriptLocation];
    return { actualLocation, breakpointId: this.add({ byUrl: undefined, idInApp, locations }) };
  }

  async remove(id: string, inspector: Inspector | undefined): Promise<void> {
    const breakpointId = this.all.get(id)?.idInApp;
    this.all.delete(id);
    if (breakpointId !== undefined) await inspector?.send('Debugger.removeBreakpoint', { breakpointId });
  }

  resolved(idInApp: unknown, location: ScriptLocation): void {
    for (const [breakpointId, breakpoint] of this.all) {
      if (breakpoint.idInApp !== idInApp) continue;
      breakpoint.locations.push(location);
      this.onResolved({ breakpointId, location });
    }
  }

  /** Hermes does not say which were hit, and a debugger needs that for hit counts and to name the pause. */
  hitAt(place: ScriptLocation | undefined, idsInApp: unknown[] | undefined): string[] {
    const isThere = ({ scriptId, lineNumber, columnNumber }: ScriptLocation): boolean =>
      scriptId === place?.scriptId && lineNumber === place.lineNumber && columnNumber === place.columnNumber;
    return [...this.all]
      .filter(([, { idInApp, locations }]) => idsInApp?.includes(idInApp) ?? locations.some(isThere))
      .map(([id]) => id);
  }

  contextEnded(): void {
    for (const [id, { byUrl }] of this.all) {
      if (byUrl) this.all.set(id, { byUrl, locations: [] });
      else this.all.delete(id);
    }
  }

  async setAgain(inspector: Inspector): Promise<void> {
    for (const breakpoint of [...this.all.values()]) {
      if (breakpoint.idInApp !== undefined) continue;
      // One that was taken between two contexts may be of a kind that the engine refuses.
      const set = await inspector
        .send('Debugger.setBreakpointByUrl', breakpoint.byUrl)
        .catch(() => undefined);
      breakpoint.idInApp = set?.breakpointId;
      for (const location of (set?.locations ?? []) as ScriptLocation[])
        this.resolved(breakpoint.idInApp, location);
    }
  }

  private add(breakpoint: Breakpoint): string {
    const id = String(++this.lastId);
    this.all.set(id, breakpoint);
    return id;
  }
}
