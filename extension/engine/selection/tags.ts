// A tag is a word after `@` in a title, or one of the `tags` in a test's options. A suite's tags hold for its tests.

const IN_TITLE =
  /(?<=^|\s)@([\p{L}\p{N}_](?:[\p{L}\p{N}_:-]*[\p{L}\p{N}_])?)(?![\p{L}\p{N}_/:-]*[\p{L}\p{N}_/])/gu;

export function tagsOf(title: string, given: string[] = []): string[] {
  if (!title.includes('@')) return given.map(bare);
  return [...Array.from(title.matchAll(IN_TITLE), ([, name = '']) => name), ...given.map(bare)];
}

/** Nothing if there is none, so that a test with no tags has no field for them. */
export function joinTags(...lists: (string[] | undefined)[]): { tags?: string[] } {
  return lists.some((list) => list?.length)
    ? { tags: [...new Set(lists.flatMap((list) => list ?? []))] }
    : {};
}

/** A test passes if it has any of the plain names, and none of those that start with `!`. */
export function passesTags(tags: string[], filter: string[]): boolean {
  const wanted = filter.filter((each) => !each.startsWith('!'));
  const unwanted = filter.filter((each) => each.startsWith('!')).map((each) => each.slice(1));
  const has = (name: string): boolean => tags.includes(bare(name));
  return (wanted.length === 0 || wanted.some(has)) && !unwanted.some(has);
}

function bare(name: string): string {
  return name.replace(/^@/, '');
}
