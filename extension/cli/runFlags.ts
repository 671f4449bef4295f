export const REPORTER_NAMES = ['spec', 'json', 'html'] as const;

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
  inspectBrk?: boolean;
  reporter?: (typeof REPORTER_NAMES)[number][];
  outputFile?: string;
  port?: number;
  config?: string;
}
