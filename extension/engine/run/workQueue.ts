/** Work that several takers share. What one has taken may come back, so the others wait until all of it is done. */
export class WorkQueue<Item> {
  private readonly finishing = new AbortController();
  /** Aborted once nothing is left to take, and nothing can come back. */
  readonly finished = this.finishing.signal;
  private readonly waiting: Item[];
  private taken = 0;
  private isClosed = false;
  private changed = Promise.withResolvers<undefined>();

  constructor(items: Item[]) {
    this.waiting = [...items];
  }

  /** What nobody has taken. */
  get left(): Item[] {
    return this.waiting;
  }

  /** Each item must be settled with `done` or `giveBack`. Resolves to nothing when the work is over. */
  async take(): Promise<Item | undefined> {
    while (!this.isClosed && this.waiting.length === 0 && this.taken > 0) await this.changed.promise;
    const item = this.isClosed ? undefined : this.waiting.shift();
    if (item === undefined) this.announce();
    else this.taken += 1;
    return item;
  }

  done(): void {
    this.taken -= 1;
    this.announce();
  }

  giveBack(item: Item): void {
    this.waiting.unshift(item);
    this.done();
  }

  /** Hands out no more. */
  close(): void {
    this.isClosed = true;
    this.announce();
  }

  private announce(): void {
    if (this.taken === 0 && (this.isClosed || this.waiting.length === 0)) this.finishing.abort();
    this.changed.resolve(undefined);
    this.changed = Promise.withResolvers();
  }
}
