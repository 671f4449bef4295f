// Highlights the line of the step that is running, and leaves each step's time beside it.
import * as vscode from 'vscode';
import type { Location } from '../../server/protocol.ts';
import type { Activity } from '../projects/sessions.ts';
import { LineMarks, NOTE_STYLE, type LineMark } from './lineMarks.ts';

interface RunningTest {
  /** The same in every run. */
  key: string;
  steps: Map<number, LineMark[]>;
}

interface Timing extends LineMark {
  test: RunningTest;
  ms: number;
}

export class Steps {
  /** By project, run and file, since a pool runs several files at once. */
  private readonly running = new Map<string, RunningTest>();
  /** By document and line. A line that a test passes twice has the sum. */
  private readonly timings = new Map<string, Timing>();
  private readonly highlights = new LineMarks(
    { isWholeLine: true, backgroundColor: new vscode.ThemeColor('editor.wordHighlightStrongBackground') },
    () => [...this.running.values()].flatMap(({ steps }) => [...steps.values()].flat()),
  );
  private readonly notes = new LineMarks({ after: NOTE_STYLE }, () => [...this.timings.values()]);
  private readonly listener = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0) this.forget(({ uri }) => uri.toString() === document.uri.toString());
  });

  onActivity({ project, runId, event }: Activity): void {
    const run = JSON.stringify([project.root, runId]);
    const device = event.type === 'run-end' ? run : run + event.file;
    const test = this.running.get(device);
    if (event.type === 'test-start') {
      const key = JSON.stringify([event.file, event.test.id]);
      this.running.set(device, { key, steps: new Map() });
      this.forget((timing) => timing.test.key === key);
    } else if (event.type === 'step-start') {
      const lines = innermostInEachFile(event.locations).map(({ file, line }) => ({
        uri: project.uris.toUri(file),
        line,
      }));
      // A hook can take steps outside any test.
      const owner = test ?? { key: event.file, steps: new Map() };
      this.running.set(device, owner);
      owner.steps.set(event.step, lines);
    } else if (event.type === 'step-end' && test) {
      for (const mark of test.steps.get(event.step) ?? []) this.addTime(mark, test, event.duration);
      test.steps.delete(event.step);
    } else if (event.type === 'test-end' || event.type === 'file-end' || event.type === 'run-end') {
      for (const key of this.running.keys())
        if (event.type === 'run-end' ? key.startsWith(run) : key === device) this.running.delete(key);
    } else return;
    this.highlights.redraw();
  }

  dispose(): void {
    vscode.Disposable.from(this.listener, this.highlights, this.notes).dispose();
  }

  private addTime(mark: LineMark, test: RunningTest, duration: number): void {
    const place = `${mark.uri.toString()}:${mark.line}`;
    const earlier = this.timings.get(place);
    const ms = duration + (earlier?.test === test ? earlier.ms : 0);
    const note = ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
    this.timings.set(place, { ...mark, test, ms, note });
    this.notes.redraw();
  }

  private forget(isOutdated: (timing: Timing) => boolean): void {
    for (const [place, timing] of this.timings) {
      if (isOutdated(timing) && this.timings.delete(place)) this.notes.redraw();
    }
  }
}

/** A step in a page object shows there, and at the test's call too. */
function innermostInEachFile(locations: Location[]): Location[] {
  return locations.filter((each) => locations.find(({ file }) => file === each.file) === each);
}
