// The little of Groovy and Kotlin that finding a block takes: strings, comments and braces.

export interface Block {
  name: string;
  content: string;
}

const STRING = String.raw`"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
/** `debug {` in Groovy; `getByName("debug") {` or `create("dev") {` in Kotlin. */
const BLOCK_NAME = /(\w+)(?:["']\s*\)?)?\s*$/;

export function withoutComments(source: string): string {
  return source.replace(new RegExp(String.raw`(${STRING})|//.*|/\*[^]*?\*/`, 'g'), '$1');
}

/** The outermost blocks only. */
export function blocksIn(source: string): Block[] {
  const blocks: Block[] = [];
  const openings: number[] = [];
  for (const { 0: token, index } of source.matchAll(new RegExp(`${STRING}|[{}]`, 'g'))) {
    if (token === '{') openings.push(index);
    const start = token === '}' ? openings.pop() : undefined;
    if (start === undefined || openings.length > 0) continue;
    const name = BLOCK_NAME.exec(source.slice(Math.max(0, start - 200), start))?.[1];
    if (name) blocks.push({ name, content: source.slice(start + 1, index) });
  }
  return blocks;
}

/** A block may be opened more than once. */
export function contentOf(source: string, name: string): string {
  return blocksIn(source)
    .flatMap((block) => (block.name === name ? block.content : []))
    .join('\n');
}
