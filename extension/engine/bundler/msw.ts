// MSW as published neither builds with React Native's Babel preset nor gives a body through React Native's `fetch`.
// So its files are adapted as they are read. The app's own globals and config stay as they are.
import { parse } from '@babel/parser';
import type { SyntaxNode } from '../discovery/parse.ts';
import { placesIn } from '../discovery/syntax.ts';
import { RUNTIME_PREFIX } from './resolver.ts';

const MSW_FILE = /node_modules[\\/](msw|@mswjs[\\/]interceptors|rettime)[\\/](lib|build)[\\/].*\.[cm]?js$/;
/** runtime-rn/jest/msw.ts has each of these. */
const WEB_APIS = [
  'Response',
  'MessageEvent',
  'BroadcastChannel',
  'TransformStream',
  'WritableStream',
  'TextDecoder',
  'Document',
  'XMLHttpRequestUpload',
];
const OURS = `require('${RUNTIME_PREFIX}msw.js')`;

export function adaptIfMsw(file: string, source: Buffer): Buffer {
  if (!MSW_FILE.test(file)) return source;
  const text = withoutStaticBlocks(source.toString())
    .replace(/(?<![.\w$])(\w*[rR]esponse)\.body\b/g, `${OURS}.bodyOf($1)`)
    // React Native's Request would read those bytes as Latin-1.
    .replace(/\? [\w.]*encodeBuffer\(body\)/, '? body')
    .replace(
      /^function setupServer\(/m,
      `function setupServer(...args) { return ${OURS}.closedWithFile(ownSetupServer(...args)); }\nfunction ownSetupServer(`,
    );
  const used = WEB_APIS.filter((name) => new RegExp(`(new|extends|instanceof) ${name}\\b`).test(text));
  const bindings = used.map((name) => `const ${name} = ${OURS}.webApis.${name};`).join('');
  return Buffer.from(text.replace(/^(['"]use strict['"];)?/, (directive) => directive + bindings));
}

function withoutStaticBlocks(text: string): string {
  if (!text.includes('static {')) return text;
  const program = parse(text, { sourceType: 'unambiguous' }).program as unknown as SyntaxNode;
  const blocks = placesIn(program).flatMap(({ node }) => (node.type === 'StaticBlock' ? node : []));
  return (blocks as unknown as Record<'start' | 'end', number>[]).reduceRight(
    (result, { start, end }, index) => {
      const body = result.slice(start + 'static'.length, end);
      return `${result.slice(0, start)}static _block${index} = (() =>${body})();${result.slice(end)}`;
    },
    text,
  );
}
