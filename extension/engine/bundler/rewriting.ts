import {
  decodedMappings,
  FlattenMap,
  TraceMap,
  traceSegment,
  type SourceMapInput,
  type SourceMapSegment,
} from '@jridgewell/trace-mapping';
import type { Compiler, Transformed } from './metro.ts';

/** The text that Metro gets in place of a file's own, with a map back to that. Nothing leaves the file as it is. */
export type Rewriter = (file: string, source: Buffer) => { code: string; map: SourceMapInput } | undefined;

/** Metro caches by content, so this needs no change to its config, and leaves the cache of plain builds alone. */
export function withRewriter(compiler: Compiler, rewrite: Rewriter): Compiler {
  const maps = new WeakMap<Transformed, SourceMapInput>();
  return {
    ...compiler,

    async transform(file, source) {
      const rewritten = source && rewrite(file, source);
      if (!rewritten) return compiler.transform(file, source);
      const transformed = await compiler
        .transform(file, Buffer.from(rewritten.code))
        .catch(async (error: unknown) => {
          // If the file itself is at fault, this throws with the place in it.
          await compiler.transform(file, source);
          throw error;
        });
      const map = new TraceMap(rewritten.map);
      const dependencies = transformed.dependencies.map((dependency) => {
        const locs = dependency.data.locs.map(({ start }) => {
          const [, , line = start.line - 1, column = 0] =
            traceSegment(map, start.line - 1, start.column) ?? [];
          return { start: { line: line + 1, column } };
        });
        return { ...dependency, data: { ...dependency.data, locs } };
      });
      const result = { ...transformed, dependencies };
      maps.set(result, rewritten.map);
      return result;
    },

    sourceMap(file, transformed) {
      const outer = compiler.sourceMap(file, transformed);
      const inner = maps.get(transformed);
      return inner ? compose(file, new FlattenMap(outer), new TraceMap(inner)) : outer;
    },
  };
}

function compose(file: string, outer: TraceMap, inner: TraceMap): string {
  const mappings = decodedMappings(outer).map((segments) =>
    segments.map((segment): SourceMapSegment => {
      const found = segment.length === 1 ? null : traceSegment(inner, segment[2], segment[3]);
      return found && found.length !== 1 ? [segment[0], 0, found[2], found[3]] : [segment[0]];
    }),
  );
  return JSON.stringify({ version: 3, sources: [file], names: [], mappings });
}
