// What the app does in a run that is debugged, and in no other.
import { leaveOutPauses } from '../clock.ts';
import { send } from '../connection.ts';
import type { ModuleDefinition } from '../protocol.ts';
import { compileFreshModules, defineModules, importAll, importDefault, requireOrMock } from './registry.ts';

/** Shows the engine's debugger the project's code, so that breakpoints can bind before any of it runs. */
export function prepareForDebugger(modules: ModuleDefinition[]): void {
  leaveOutPauses(true);
  Reflect.set(globalThis, '__insituImport', valueOfImport);
  defineModules(modules);
  compileFreshModules();
  send({ type: 'compiled' });
}

export function endDebugging(): void {
  leaveOutPauses(false);
  Reflect.deleteProperty(globalThis, '__insituImport');
}

/** The engine puts calls of this into what is typed in a debugger (extension/engine/debug/imports.ts). */
function valueOfImport(module: string, exported: string): unknown {
  const load = (): unknown => requireOrMock(module);
  if (exported === 'default') return importDefault(load);
  const all = importAll(load) as Record<string, unknown>;
  return exported === '*' ? all : all[exported];
}
