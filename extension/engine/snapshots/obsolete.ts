import type { TestNode } from '../model.ts';

interface Usage {
  /** Full titles of all tests that the file registered, whether or not they ran. */
  registered: string[];
  /** Those in its source, which another platform may register. */
  declared: TestNode[];
  /** By the name in a key, without its number: how many a test that passed has used. */
  counts: Map<string, number>;
}

/**
 * Targets share the file, so a snapshot that this run did not use may be another platform's, under a hint.
 * It is obsolete only if its test is gone, or if it is numbered past the last of its name.
 */
export function findObsolete(keys: Iterable<string>, { registered, declared, counts }: Usage): string[] {
  const titles = [...registered, ...titlesOf(declared)].map(inKey);
  const computed = beforeComputedTitles(declared).map(inKey);
  return [...keys].filter((key) => {
    const [, name = key, number] = /^([^]*) (\d+)$/.exec(key) ?? [];
    if (Number(number) > (counts.get(name) ?? Infinity)) return true;
    if (computed.some((start) => name.startsWith(start))) return false;
    return !titles.some(
      (title) => name.startsWith(title) && /^( \(\d+\))?(: |$)/.test(name.slice(title.length)),
    );
  });
}

function inKey(title: string): string {
  return title.replaceAll('\r', '\\r').replaceAll('\n', '\\n');
}

function titlesOf(nodes: TestNode[]): string[] {
  return nodes.flatMap(({ kind, title, children }) =>
    kind === 'test' ? title : titlesOf(children).map((inner) => `${title} ${inner}`),
  );
}

/** How the titles begin that end differently on each run or platform. */
function beforeComputedTitles(nodes: TestNode[]): string[] {
  return nodes.flatMap(({ dynamic, title, children }) =>
    dynamic ? '' : beforeComputedTitles(children).map((inner) => `${title} ${inner}`),
  );
}
