import type { Shard } from '../engine/selection/shard.ts';

export const REPORTER_NAMES = ['spec', 'json', 'junit', 'html', 'github'] as const;

export interface RunFlags {
  title?: string;
  tag?: string[];
  target?: string[];
  watch?: boolean;
  headed?: boolean;
  update?: boolean;
  retries?: number;
  bail?: boolean;
  trace?: boolean;
  coverage?: boolean;
  shard?: Shard;
  inspectBrk?: boolean;
  reporter?: (typeof REPORTER_NAMES)[number][];
  outputFile?: string;
  port?: number;
  config?: string;
}
