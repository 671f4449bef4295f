// `react-native-insitu/node`
import { openInsitu } from './insitu.ts';
import type { Insitu, InsituOptions } from './public.ts';

export type { InsituEvent, NodePlugin, NodePluginContext } from '../engine/plugins/public.ts';
export type { Insitu, InsituOptions, RunOptions, RunResult } from './public.ts';

/** Reads the config and starts its plugins. Metro and the app start with the first run, and live until `close()`. */
export function createInsitu(options: InsituOptions = {}): Promise<Insitu> {
  return openInsitu(options);
}
