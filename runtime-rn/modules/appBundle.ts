// The bundle that the app booted from, as Metro's development runtime exposes it.

type ModuleId = number | string;

interface MetroRequire {
  (id: ModuleId): unknown;
  getModules(): Map<ModuleId, { verboseName?: string }>;
}

const globals = globalThis as Record<string, unknown> & {
  __METRO_GLOBAL_PREFIX__?: string;
  ErrorUtils?: { reportFatalError: (error: unknown) => void };
};

let idsByName: Map<string, ModuleId> | undefined;

function metroRequire(): MetroRequire {
  return (globals[`${globals.__METRO_GLOBAL_PREFIX__ ?? ''}__r`] ?? globals.__r) as MetroRequire;
}

/** Ids mean nothing outside the Metro that made the bundle, so modules go by their names. */
function ids(): Map<string, ModuleId> {
  if (!idsByName) {
    idsByName = new Map();
    for (const [id, { verboseName }] of metroRequire().getModules()) {
      if (verboseName !== undefined) idsByName.set(verboseName.replace(/\\/g, '/'), id);
    }
  }
  return idsByName;
}

export function bundledModuleNames(): string[] {
  // An app's own bundle grows as it loads lazy parts.
  idsByName = undefined;
  return Array.from(ids().keys());
}

/** For a package's file, wherever the package is installed. Undefined if the bundle lacks it. */
export function requireBundledEndingIn(ending: string): unknown {
  const name = Array.from(ids().keys()).find((each) => `/${each}`.endsWith(`/${ending}`));
  return name === undefined ? undefined : requireBundled(name);
}

export function requireBundled(name: string): unknown {
  const id = ids().get(name);
  if (id === undefined) throw new Error(`The app has no module named "${name}". Restart the session.`);

  return seeingThrows(() => metroRequire()(id));
}

/** Metro reports what a module throws as it loads, and carries on. Inside `load`, the caller gets to see it. */
export function seeingThrows<T>(load: () => T): T {
  const { ErrorUtils } = globals;
  if (!ErrorUtils) return load();
  const { reportFatalError } = ErrorUtils;
  const thrown: unknown[] = [];
  ErrorUtils.reportFatalError = (error) => thrown.push(error);
  try {
    const result = load();
    if (thrown.length > 0) throw thrown[0];
    return result;
  } finally {
    ErrorUtils.reportFatalError = reportFatalError;
  }
}
