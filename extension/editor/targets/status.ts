import * as vscode from 'vscode';
import type { SessionEvent } from '../../server/protocol.ts';

type StateEvent = Extract<SessionEvent, { type: 'state' }>;

interface TargetStatus extends Pick<StateEvent, 'target' | 'device' | 'address'> {
  state: StateEvent['state'] | 'running' | 'stopping';
}

/** What each of a project's targets is doing. */
export class Status {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly latest = new Map<string, StateEvent>();
  /** The target of each run that has begun a file. */
  private readonly running = new Map<number, string>();
  private isStopping = false;
  /** Known once the engine has been asked. */
  defaultTarget: string | undefined;

  /** Those that have started since the last stop. One whose app has gone still holds its device. */
  get used(): string[] {
    return [...this.latest.keys()];
  }

  of(target: string): TargetStatus {
    const latest = this.latest.get(target);
    if (!latest) return { target, state: 'stopped' };
    if (this.isStopping) return { ...latest, state: 'stopping' };
    // An app that is reloaded between two files is gone for a moment.
    const isUp = latest.state === 'ready' || latest.state === 'stopped';
    return isUp && [...this.running.values()].includes(target) ? { ...latest, state: 'running' } : latest;
  }

  note(event: StateEvent): void {
    this.latest.set(event.target, event);
    this.changed.fire();
  }

  noteDefault(target: string): void {
    this.defaultTarget = target;
    this.changed.fire();
  }

  fileStarted(runId: number, target: string): void {
    this.running.set(runId, target);
    this.changed.fire();
  }

  runEnded(runId: number): void {
    this.running.delete(runId);
    this.changed.fire();
  }

  stopping(): void {
    this.isStopping = true;
    this.changed.fire();
  }

  stopped(): void {
    this.isStopping = false;
    this.latest.clear();
    this.changed.fire();
  }
}
