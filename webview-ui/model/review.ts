// What the page knows: the changes, and which one the person is looking at.
import type { Change } from '../../extension/common/review.ts';
import type { RunSummary } from '../../extension/common/reviewMessages.ts';
import type { Host, Listener } from '../hosts/host.ts';
import { applyFilter, inListOrder, isPending, nextPending, NO_FILTER, type Filter } from './listing.ts';
import { recall, type Memory } from './memory.ts';
import { Verdicts } from './verdicts.ts';
import { count, describe } from './wording.ts';

export class Review {
  readonly host: Host;
  readonly verdicts = new Verdicts(this);
  memory: Memory;
  isLoaded = false;
  isRunning = false;
  trouble: string | undefined;
  summary: RunSummary | undefined;
  all: Change[] = [];
  listed: Change[] = [];
  /** The selected change as it was put on the screen. A later run does not swap it under the person's hand. */
  shown: Change | undefined;
  /** For a screen reader. The number makes the same words be said again. */
  announcement = { text: '', number: 0 };
  onChange: (() => void) | undefined;
  private byId = new Map<string, Change>();

  constructor(host: Host) {
    this.host = host;
    this.memory = recall(host.memory.read());
    host.connect((message) => {
      this.receive(message);
      this.onChange?.();
    });
  }

  /** What has become of `shown`. */
  get fate(): 'current' | 'replaced' | 'gone' {
    const latest = this.get(this.shown?.id);
    return !latest ? 'gone' : latest.revision === this.shown?.revision ? 'current' : 'replaced';
  }

  get(id: string | undefined): Change | undefined {
    return id === undefined ? undefined : this.byId.get(id);
  }

  remember(part: Partial<Memory>): void {
    this.memory = { ...this.memory, ...part };
    this.host.memory.write(this.memory);
    this.onChange?.();
  }

  announce(text: string): void {
    this.announcement = { text, number: this.announcement.number + 1 };
    this.onChange?.();
  }

  select(change: Change | undefined): void {
    this.shown = change;
    if (change && !this.listed.includes(change)) this.list(NO_FILTER);
    this.remember({ selected: change?.id });
  }

  /** By rows, and no further than the ends. */
  step(rows: number): void {
    const { listed, shown } = this;
    const above = listed.filter((each) => shown && inListOrder(each, shown) < 0).length;
    const isListed = listed.some(({ id }) => id === shown?.id);
    const index = above + rows - (!isListed && rows > 0 ? 1 : 0);
    const change = listed[Math.max(0, Math.min(listed.length - 1, index))];
    if (change) this.select(change);
  }

  /** Says where the selection is, for when the focus is not in the list. */
  announceShown(): void {
    if (this.shown) this.announce(describe(this.shown));
  }

  setFilter(filter: Filter): void {
    this.list(filter);
    if (!this.listed.some(({ id }) => id === this.shown?.id))
      this.select(nextPending(this.listed) ?? this.listed[0]);
    this.announce(`${count(this.listed.length, 'picture')} listed.`);
  }

  goToSource(): void {
    if (this.shown && this.fate !== 'gone') this.host.send({ type: 'goToSource', id: this.shown.id });
  }

  private list(filter: Filter): void {
    this.listed = applyFilter(this.all, filter);
    if (filter !== this.memory.filter) this.remember({ filter });
  }

  private receive(message: Parameters<Listener>[0]): void {
    switch (message.type) {
      case 'changes':
        this.byId = new Map();
        this.trouble = undefined;
        return this.update(message.changes, []);
      case 'update':
        return this.update(message.changes, message.removed ?? []);
      case 'running':
        if (this.isRunning && !message.running)
          this.announce(
            `The run has ended. ${count(this.all.filter(isPending).length, 'picture')} to review.`,
          );
        this.isRunning = message.running;
        return;
      case 'show':
        if (this.byId.has(message.id)) this.select(this.get(message.id));
        return;
      case 'decided':
        return this.verdicts.settle(message.request, message.outcomes);
      case 'summary':
        this.summary = message.summary;
        return;
      case 'trouble':
        this.trouble = message.message;
    }
  }

  private update(changes: Change[], removed: string[]): void {
    for (const id of removed) this.byId.delete(id);
    for (const change of changes) this.byId.set(change.id, change);
    this.all = [...this.byId.values()].sort(inListOrder);
    this.list(this.memory.filter);

    const { shown, fate, isLoaded } = this;
    this.isLoaded = true;
    if (!shown) {
      this.select((isLoaded ? undefined : this.get(this.memory.selected)) ?? nextPending(this.listed));
    } else if (fate === 'current' || (fate === 'replaced' && !isPending(shown))) {
      this.shown = this.get(shown.id);
    } else if (fate === 'gone' && !this.all.some(isPending)) {
      this.select(undefined);
    }
  }
}
