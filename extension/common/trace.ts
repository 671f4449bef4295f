// Stretches of work, for `insitu run --trace`. With no listener they cost a comparison.

export interface Span {
  name: string;
  /** Spans in one group are drawn together. */
  group: string;
  /** In ms, from the start of the process. */
  start: number;
  end: number;
}

let listener: ((span: Span) => void) | undefined;

export function listenForSpans(onSpan: (span: Span) => void): void {
  listener = onSpan;
}

export function traced<T>(group: string, name: string, work: () => Promise<T>): Promise<T> {
  if (!listener) return work();
  const start = performance.now();
  return work().finally(() => listener?.({ name, group, start, end: performance.now() }));
}
