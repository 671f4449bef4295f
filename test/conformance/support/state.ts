export const state = { setupRuns: 0, setupHookRuns: 0, visitors: [] as string[] };
