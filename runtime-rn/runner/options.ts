// The object that may stand between the title and the function of a test or suite.

interface Declared {
  tags: string[] | undefined;
  body: unknown;
  timeout: number | undefined;
}

/** `args` follow the title. */
export function readArguments(args: unknown[], call: string): Declared {
  const [first] = args;
  const hasOptions = typeof first === 'object' && first !== null;
  const [body, timeout] = args.slice(hasOptions ? 1 : 0);
  if (typeof timeout === 'object' && timeout !== null)
    throw new TypeError(`${call} takes its options before its function.`);
  return { tags: hasOptions ? tagsIn(first, call) : undefined, body, timeout: timeout as number | undefined };
}

function tagsIn(options: { tags?: unknown }, call: string): string[] {
  const unknown = Object.keys(options).find((key) => key !== 'tags');
  if (unknown !== undefined) throw new TypeError(`${call} has no option '${unknown}'. It takes tags.`);
  const tags = [options.tags ?? []].flat();
  if (tags.every((tag): tag is string => typeof tag === 'string' && /^@?[^\s!@]\S*$/.test(tag))) return tags;
  throw new TypeError(`${call} needs tags that are single words, such as { tags: ['slow'] }.`);
}
