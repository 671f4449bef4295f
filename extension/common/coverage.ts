// What a run with coverage finds. It is plain JSON, and its maps are istanbul's: lines are 1-based, columns 0-based.

export interface Span {
  start: { line: number; column: number };
  end: { line: number; column: number };
}

/** The counters in one version of a source file. */
export interface CounterMaps {
  statementMap: Record<string, Span>;
  fnMap: Record<string, { name: string; decl: Span; loc: Span; line: number }>;
  /** An `else` that is not written has a location with no line. */
  branchMap: Record<string, { type: string; loc: Span; locations: Span[]; line: number }>;
}

/** By `counterName`. A counter that was not reached is absent. */
export type Hits = Record<string, number>;

/** What one test reached in a source file. With no `testId`, what its file reached between tests and as it loaded. */
export interface Visit {
  testFile: string;
  testId?: string;
  hits: Hits;
}

export interface CoveredFile extends CounterMaps {
  path: string;
  /** Changes with the source. */
  version: string;
  visits: Visit[];
}

export const METRICS = ['statements', 'branches', 'functions', 'lines'] as const;

export type Thresholds = Partial<Record<(typeof METRICS)[number], number>> & { perFile?: boolean };

export interface Coverage {
  files: CoveredFile[];
  thresholds: Thresholds;
}

/** `s3` for a statement, `f0` for a function, and `b2.1` for a branch's second way. */
export function counterName(kind: string, ...indexes: (string | number)[]): string {
  return kind + indexes.join('.');
}

export function sumOf(visits: Visit[]): Hits {
  const sum: Hits = {};
  for (const { hits } of visits) addHits(sum, hits);
  return sum;
}

export function addHits(sum: Hits, hits: Hits): void {
  for (const [counter, count] of Object.entries(hits)) sum[counter] = (sum[counter] ?? 0) + count;
}

/** Where a file was edited between two lists, only the later one's visits fit its counters. */
export function mergeFiles(lists: CoveredFile[][]): CoveredFile[] {
  const merged = new Map<string, CoveredFile>();
  for (const file of lists.flat()) {
    const earlier = merged.get(file.path);
    const kept = earlier?.version === file.version ? earlier.visits : [];
    merged.set(file.path, { ...file, visits: [...kept, ...file.visits] });
  }
  return [...merged.values()];
}
