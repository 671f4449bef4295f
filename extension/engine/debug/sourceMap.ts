import path from 'node:path';
import { TraceMap, decodedMappings, encodedMap, type SourceMapSegment } from '@jridgewell/trace-mapping';
import type { Module } from '../bundler/module.ts';
import type { Imports } from './imports.ts';

/** A `data:` URL, so that a debugger has nothing to fetch from an address that only the device can reach. */
export function sourceMapUrlOf(module: Module, imports: Imports): string {
  const { names } = module.sourceMap;
  // A debugger would take the name of an import for that of the variable which holds the whole module.
  const withoutImportName = (segment: SourceMapSegment): SourceMapSegment =>
    segment.length === 5 && imports.has(names[segment[4]] ?? '')
      ? [segment[0], segment[1], segment[2], segment[3]]
      : segment;
  const map = new TraceMap({
    version: 3,
    names,
    sources: [module.path.replaceAll(path.sep, '/')],
    sourcesContent: [module.source ?? null],
    mappings: decodedMappings(module.sourceMap).map((line) => line.map(withoutImportName)),
  });
  return `data:application/json;base64,${Buffer.from(JSON.stringify(encodedMap(map))).toString('base64')}`;
}
