// Plugins that hear a run. One that breaks does not disturb the run, but fails it at its end.
import { runPluginCode, type Owner } from './blame.ts';
import type { InsituEvent } from './public.ts';

type Listener = (event: InsituEvent) => unknown;

const TYPES: Record<InsituEvent['type'] | '*', true> = {
  '*': true,
  'run-start': true,
  'file-start': true,
  'tests-chosen': true,
  'test-start': true,
  log: true,
  'step-start': true,
  'step-end': true,
  paused: true,
  resumed: true,
  'test-end': true,
  'file-end': true,
  'run-end': true,
  'baseline-written': true,
  change: true,
  'debugger-wanted': true,
  'debugger-attached': true,
  progress: true,
  notice: true,
  state: true,
  close: true,
};

export function requireEventType(type: string): void {
  if (!Object.hasOwn(TYPES, type))
    throw new TypeError(`on() knows no event '${type}'. It takes ${Object.keys(TYPES).join(', ')}.`);
}

export class Listeners {
  private readonly listeners: { owner: Owner; type: string; listener: Listener }[] = [];
  private readonly broken = new Set<Listener>();
  private heard: Promise<void> = Promise.resolve();
  private failure: Error | undefined;

  add(owner: Owner, type: string, listener: Listener): void {
    requireEventType(type);
    this.listeners.push({ owner, type, listener });
  }

  /** Listeners take turns, so that a reporter's writes keep the order of the events. */
  emit(event: InsituEvent): void {
    for (const { owner, type, listener } of this.listeners) {
      if (type !== '*' && type !== event.type) continue;
      this.heard = this.heard.then(async () => {
        // One that hangs would else cost its deadline for each event.
        if (this.broken.has(listener)) return;
        try {
          await runPluginCode(owner, `on '${event.type}'`, () => listener(structuredClone(event)));
        } catch (error) {
          this.broken.add(listener);
          this.failure ??= error as Error;
        }
      });
    }
  }

  /** Resolves when every event so far has been heard. Rejects with the first failure since the last call. */
  async settle(): Promise<void> {
    await this.heard;
    const { failure } = this;
    this.failure = undefined;
    this.broken.clear();
    if (failure) throw failure;
  }
}
