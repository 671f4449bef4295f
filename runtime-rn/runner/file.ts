// One test file's life in the app: load, run, and leave nothing behind.
import { send } from '../connection.ts';
import { StepCancelled } from '../elements/step.ts';
import { removeCustomMatchers } from '../expect/expect.ts';
import { noteGlobals, undoMocks } from '../expect/mocks.ts';
import { defineModules, requireModule, resetModules } from '../modules/registry.ts';
import { platform } from '../platform/platform.ts';
import type { EngineMessage, WireError } from '../protocol.ts';
import { settings } from '../settings.ts';
import { clearStage } from '../stage/render.ts';
import { collect, type Collection } from './collection.ts';
import { toWireError } from './errors.ts';
import { dropLeftovers } from './leftovers.ts';
import { FileRunner } from './runner.ts';

const STRAY_LEADS = { error: 'Uncaught', rejection: 'Unhandled rejection', render: 'Render error' };

let collection: Collection | undefined;
let runner: FileRunner | undefined;
/** Those that belong to no test. */
let errors: WireError[] = [];

export async function loadFile(message: Extract<EngineMessage, { type: 'load' }>): Promise<void> {
  errors = [];
  Object.assign(settings, message.settings);
  defineModules(message.modules);
  noteGlobals();
  try {
    collection = collect(settings, () => message.entries.forEach((name) => requireModule(name)));
  } catch (error) {
    errors.push(toWireError(error, { kind: 'load', lead: 'The file threw as it loaded' }));
    return endFile();
  }
  send({ type: 'loaded', nodes: collection.nodes });
}

export async function runFile({ tests, bail }: Extract<EngineMessage, { type: 'run' }>): Promise<void> {
  if (collection) {
    collection.keepOnly(new Set(tests));
    runner = new FileRunner(collection, { bail, onFileError: (error) => errors.push(error) });
    await runner.runAsync();
    runner.dispose();
  }
  await endFile();
}

/** For an error that nothing was there to catch. It fails the running test, or else the file. */
export function reportStrayError(thrown: unknown, kind: keyof typeof STRAY_LEADS): void {
  if (thrown instanceof StepCancelled) return;
  const error = toWireError(thrown, { kind, lead: STRAY_LEADS[kind] });
  if (!runner?.interrupt(error)) errors.push(error);
}

async function endFile(): Promise<void> {
  collection = undefined;
  runner = undefined;
  undoMocks();
  await clearStage();
  await platform().flushRejections();
  dropLeftovers();
  removeCustomMatchers();
  resetModules();
  send({ type: 'file-end', errors });
}
