// One test file's life in the app: load, run, and leave nothing behind.
import { send } from '../connection.ts';
import { setCounting } from '../coverage/counters.ts';
import { resetDevice } from '../device/device.ts';
import { StepCancelled } from '../elements/step.ts';
import { removeCustomMatchers } from '../expect/expect.ts';
import { noteUnmocked, undoMocks } from '../expect/mocks.ts';
import { stopAnimations } from '../idle/animations.ts';
import { dropKeptRender, isRenderKept, keepRender } from '../inspect/kept.ts';
import { defineModules, requireModule, resetModules } from '../modules/registry.ts';
import { platform } from '../platform/platform.ts';
import { bridgeCallsAnswered, setBridgeOpen } from '../plugins/bridge.ts';
import { startPlugins, stopPlugins, runHooks } from '../plugins/plugins.ts';
import type { EngineMessage, WireError } from '../protocol.ts';
import { declareScenarios } from '../screenshots/scenarios.ts';
import { applyVariant, resetVariant } from '../screenshots/variants.tsx';
import { settings } from '../settings.ts';
import { resetHarness } from '../stage/harness.ts';
import { clearStage } from '../stage/render.ts';
import { currentContent } from '../stage/Stage.tsx';
import { clipErrors } from './clip.ts';
import { collect, type Collection } from './collection.ts';
import { toWireError } from './errors.ts';
import { dropLeftovers } from './leftovers.ts';
import { renewLogBudget } from './logBudget.ts';
import { FileRunner } from './runner.ts';

const STRAY_LEADS = { error: 'Uncaught', rejection: 'Unhandled rejection', render: 'Render error' };

/** A kept render may go on throwing for hours. */
const MOST_STRAY_ERRORS = 100;

let collection: Collection | undefined;
let runner: FileRunner | undefined;
let ending: Promise<void> | undefined;
/** Those that belong to no test. */
let errors: WireError[] = [];

export async function loadFile(message: Extract<EngineMessage, { type: 'load' }>): Promise<void> {
  if (isRenderKept()) await clearKeptRender();
  errors = [];
  renewLogBudget('file');
  resetModules();
  Object.assign(settings, { appEntry: undefined, launch: undefined }, message.settings);
  setCounting(message.settings.countsCoverage === true);
  defineModules(message.modules);
  noteUnmocked();
  try {
    if (settings.screenshots.variant) await applyVariant(settings.screenshots.variant);
  } catch (error) {
    errors.push(toWireError(error, { kind: 'load', lead: 'The variant could not be applied' }));
    return endFile();
  }
  const failures = await startPlugins(message.plugins);
  if (failures.length > 0) return failToLoad(failures);
  try {
    collection = collect(settings, () =>
      declareScenarios(message.entries.map((name) => requireModule(name)).pop()),
    );
  } catch (error) {
    errors.push(toWireError(error, { kind: 'load', lead: 'The file threw as it loaded' }));
    return endFile();
  }
  const { nodes } = collection;
  const hookFailures = await runHooks('file.before', {});
  if (hookFailures.length > 0) return failToLoad(hookFailures);
  try {
    send({ type: 'loaded', nodes });
  } catch (error) {
    return failToLoad([toWireError(error, { kind: 'load', lead: "The tests' titles are too long" })]);
  }
}

function failToLoad(failures: WireError[]): Promise<void> {
  errors.push(...failures.map((failure) => ({ ...failure, kind: 'load' as const })));
  return endFile();
}

export function runFile({ tests, bail, keep }: Extract<EngineMessage, { type: 'run' }>): void {
  if (!collection) return;
  collection.keepOnly(new Set(tests));
  runner = new FileRunner(collection, { bail, keep, onFileError: (error) => errors.push(error) });
  ending = runner.runAsync().then(() => endFile({ keep }));
}

/** For when the engine has gone in the middle of a file, and the app lives on. */
export async function abandonFile(): Promise<void> {
  if (runner) {
    runner.abort();
    runner.interrupt({ kind: 'error', message: 'The run was stopped.', stack: '' });
  } else if (collection) {
    ending = endFile();
  }
  await ending;
}

/** For an error that nothing was there to catch. It fails the running test, or else the file. */
export function reportStrayError(thrown: unknown, kind: keyof typeof STRAY_LEADS): void {
  if (thrown instanceof StepCancelled) return;
  reportError(toWireError(thrown, { kind, lead: STRAY_LEADS[kind] }));
}

export function reportError(error: WireError): void {
  if (!runner?.interrupt(error) && errors.length < MOST_STRAY_ERRORS) errors.push(error);
}

async function endFile({ keep } = { keep: false }): Promise<void> {
  collection = undefined;
  runner?.dispose();
  runner = undefined;
  errors.push(...(await runHooks('file.after', {})));
  await bridgeCallsAnswered();
  if (keep && currentContent()) {
    await platform().flushRejections();
    keepRender(cleanUp);
  } else {
    await cleanUp();
  }
  setBridgeOpen(false);
  send({ type: 'file-end', errors: clipErrors(errors) });
}

/** Its test has had its result, so what it throws as it unmounts can only be told. */
async function clearKeptRender(): Promise<void> {
  errors = [];
  await dropKeptRender();
  for (const { message, stack } of errors) {
    const text = `The render that the last run kept threw as it was cleared. That fails its test in CI.\n${message}`;
    send({ type: 'log', level: 'error', text, stack });
  }
}

async function cleanUp(): Promise<void> {
  undoMocks();
  await clearStage();
  await platform().flushRejections();
  stopAnimations();
  dropLeftovers();
  removeCustomMatchers();
  resetHarness();
  resetVariant();
  resetDevice();
  stopPlugins();
}
