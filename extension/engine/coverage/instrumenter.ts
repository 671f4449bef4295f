import { createHash } from 'node:crypto';
import { messageOf } from '../../common/errors.ts';
import type { Rewriter } from '../bundler/rewriting.ts';
import type { LoadedConfig } from '../config/load.ts';
import { parseAsFlow, syntaxOf } from '../discovery/parse.ts';
import type { IsTest } from '../discovery/rules.ts';
import { CountedCache } from './countedCache.ts';
import type { Instrumented } from './istanbul/instrument.ts';
import { loadIstanbul } from './loadIstanbul.ts';
import { Scope } from './scope.ts';

/** `instrumented` is absent for a file that has nothing to count, or that has a `problem`. */
export interface Counted {
  version: string;
  instrumented?: Instrumented;
  problem?: string;
}

/** Puts counters into a project's files, once for each version of each. */
export class Instrumenter {
  readonly scope: Scope;
  private readonly cache: CountedCache;
  private readonly latest = new Map<string, Counted>();
  private readonly paths = new Map<string, string>();

  constructor(root: string, config: LoadedConfig, isTest: IsTest) {
    this.scope = new Scope(root, config, isTest);
    this.cache = new CountedCache(root);
  }

  readonly rewrite: Rewriter = (file, source) =>
    this.scope.has(file) ? this.count(file, source.toString()).instrumented : undefined;

  pathOf(version: string): string | undefined {
    return this.paths.get(version);
  }

  count(file: string, source: string): Counted {
    const version = createHash('sha1').update(`${file}\0${source}`).digest('hex').slice(0, 12);
    let counted = this.latest.get(file);
    if (counted?.version !== version) {
      counted = this.cache.read(file, version) ?? this.cache.write(file, countAnew(file, source, version));
      this.latest.set(file, counted);
      this.paths.set(version, file);
    }
    return counted;
  }
}

function countAnew(file: string, source: string, version: string): Counted {
  const { instrument } = loadIstanbul();
  try {
    const instrumented = instrument(source, {
      file,
      version,
      syntax: syntaxOf(file),
      parseOtherwise: () => parseAsFlow(file, source, { babel: true, reactRuntimeTarget: '19' }),
    });
    const hasCounters =
      instrumented && [instrumented.statementMap, instrumented.fnMap].some((map) => '0' in map);
    return hasCounters ? { version, instrumented } : { version };
  } catch (error) {
    return {
      version,
      problem: messageOf(error)
        .replace(/^unknown: /, '')
        .replace(/:?\n[^]*/, ''),
    };
  }
}
