import type { FileSettings } from './protocol.ts';

/** The engine sends these with each file. */
export const settings: FileSettings = {
  timeout: 0,
  actionTimeout: 0,
  debugSynchronization: 0,
  retries: 0,
  attended: false,
  reportsSteps: false,
  isTraced: false,
  input: 'in-app',
  snapshots: { writes: 'none', stored: [] },
  screenshots: { mask: [], variants: [], namesOnly: false },
};
