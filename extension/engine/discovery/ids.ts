/** Hands out ids that are unique in one file: the path of titles, and the occurrence among equal ones. */
export class IdMaker {
  private readonly seen = new Map<string, number>();

  next(parentId: string | undefined, kind: string, titles: string[]): string {
    const id = `${parentId ?? ''}/${kind}${JSON.stringify(titles)}`;
    const occurrence = this.seen.get(id) ?? 0;
    this.seen.set(id, occurrence + 1);
    return occurrence === 0 ? id : `${id}#${occurrence}`;
  }
}
