// Injected by the build in place of globals that mocha and the assertion libraries expect.
// They are local to our bundle: code under test must see the app's globals as they really are.

// mocha's time limits go by our clock.
export {
  Instant as 'global.Date',
  startTimer as 'global.setTimeout',
  stopTimer as 'global.clearTimeout',
} from '../clock.ts';

const nothing = (): void => undefined;
const existing = globalThis as {
  FinalizationRegistry?: unknown;
  WeakRef?: unknown;
  EventTarget?: unknown;
  Event?: unknown;
};

const processShim = {
  env: {},
  browser: true,
  cwd: (): string => '/',
  on: nothing,
  removeListener: nothing,
  listenerCount: (): number => 0,
};

const bufferShim = { isBuffer: (): boolean => false };

// Older Hermes has none of the rest. The libraries touch them as they load, and do not depend on their effect.
const finalizationRegistry =
  existing.FinalizationRegistry ??
  class {
    register(): void {
      // Nothing is ever collected.
    }
  };

const weakRef =
  existing.WeakRef ??
  class {
    private readonly target: object;
    constructor(target: object) {
      this.target = target;
    }
    deref(): object {
      return this.target;
    }
  };

const eventTarget =
  existing.EventTarget ??
  class {
    dispatchEvent = nothing;
  };

const event = existing.Event ?? Object;

export {
  bufferShim as Buffer,
  event as Event,
  eventTarget as EventTarget,
  finalizationRegistry as FinalizationRegistry,
  processShim as process,
  weakRef as WeakRef,
};
