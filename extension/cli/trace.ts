// Writes where a run's time went, in Chrome's Trace Event Format.
import { InsituError, messageOf } from '../common/errors.ts';
import { writeAtomically } from '../common/files.ts';
import { relativePath } from '../common/paths.ts';
import { listenForSpans, type Span } from '../common/trace.ts';
import type { FileEvent } from '../engine/model.ts';
import { fullTitle } from '../engine/selection/selection.ts';
import { workFile } from '../engine/workFolder.ts';

/** A span's `owner` holds all the spans of one file's run, which have to share a row. */
type OwnedSpan = Span & { owner?: string };

export class Trace {
  private readonly root: string;
  private spans: OwnedSpan[] = [{ name: 'Start Node', group: 'Insitu', start: 0, end: performance.now() }];
  private readonly open = new Map<string, Omit<OwnedSpan, 'end'>>();

  constructor(root: string) {
    this.root = root;
    listenForSpans((span) => this.spans.push(span));
  }

  onEvent(event: FileEvent): void {
    const owner = `${event.target}\n${event.file}`;
    const begin = (key: string, name: string): unknown =>
      this.open.set(`${owner}\n${key}`, { name, group: event.target, owner, start: performance.now() });
    const end = (key: string): void => {
      const span = this.open.get(`${owner}\n${key}`);
      if (span && this.open.delete(`${owner}\n${key}`)) this.spans.push({ ...span, end: performance.now() });
    };

    if (event.type === 'file-start') {
      begin('file', relativePath(this.root, event.file));
      begin('load', 'Build and load');
    } else if (event.type === 'tests-chosen') end('load');
    else if (event.type === 'test-start') begin(event.test.id, fullTitle(event.test));
    else if (event.type === 'step-start') begin(`step ${event.step}`, event.name);
    else if (event.type === 'step-end') end(`step ${event.step}`);
    else if (event.type === 'test-end') end(event.test.id);
    else if (event.type === 'file-end') end('file');
  }

  /** Returns the file, which holds what has happened since the last call. */
  write(): string {
    const file = workFile(this.root, 'trace.json');
    const traceEvents = toTraceEvents(this.spans.splice(0));
    this.open.clear();
    try {
      writeAtomically(file, JSON.stringify({ traceEvents }));
    } catch (error) {
      throw new InsituError(`Could not write the trace: ${messageOf(error)}`, {
        fix: `Check that you may write to ${file}.`,
      });
    }
    return file;
  }
}

/** Viewers draw a thread's spans only if they nest, so work that overlaps gets a row each. */
function toTraceEvents(spans: OwnedSpan[]): object[] {
  const rows: { group: string; busyUntil: number }[] = [];
  const rowOfOwner = new Map<string | undefined, number>();
  const events = spans
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .map(({ name, group, owner, start, end }) => {
      let tid = rowOfOwner.get(owner) ?? -1;
      if (tid === -1) {
        tid = rows.findIndex((row) => row.group === group && row.busyUntil <= start);
        if (tid === -1) tid = rows.length;
        rows[tid] = { group, busyUntil: end };
        if (owner !== undefined) rowOfOwner.set(owner, tid);
      }
      return { ph: 'X', pid: 1, tid: tid + 1, name, ts: start * 1000, dur: (end - start) * 1000 };
    });
  const names = rows.map(({ group }, row) => ({
    ph: 'M',
    pid: 1,
    tid: row + 1,
    name: 'thread_name',
    args: { name: group },
  }));
  return [...names, ...events];
}
