import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CoverageHits } from '../../../runtime-rn/protocol.ts';
import {
  addHits,
  type Coverage,
  type CoveredFile,
  type Thresholds,
  type Visit,
} from '../../common/coverage.ts';
import { readIfThere } from '../../common/files.ts';
import { relativePath } from '../../common/paths.ts';
import { withoutBom } from '../../common/text.ts';
import type { Rewriter } from '../bundler/rewriting.ts';
import type { Instrumenter } from './instrumenter.ts';
import { isForPlatform } from './scope.ts';

interface CoverageRunOptions {
  root: string;
  platform: string;
  thresholds: Thresholds;
  instrumenter: Instrumenter;
  onNotice: (message: string) => void;
}

/** Gathers what the app reports in one run, and adds the files that nothing loaded. */
export class CoverageRun {
  readonly rewrite: Rewriter;
  private readonly options: CoverageRunOptions;
  /** By the source's version, then by test. */
  private readonly visits = new Map<string, Map<string, Visit>>();

  constructor(options: CoverageRunOptions) {
    this.options = options;
    this.rewrite = options.instrumenter.rewrite;
  }

  add(reported: CoverageHits, testFile: string, testId: string | undefined): void {
    const key = JSON.stringify([testFile, testId]);
    for (const [version, hits] of Object.entries(reported)) {
      const visits = this.visits.get(version) ?? new Map<string, Visit>();
      const visit = visits.get(key) ?? { testFile, testId, hits: {} };
      addHits(visit.hits, hits);
      this.visits.set(version, visits.set(key, visit));
    }
  }

  async finish(signal: AbortSignal): Promise<Coverage> {
    const { root, platform, thresholds, instrumenter, onNotice } = this.options;
    const reached = new Set(Array.from(this.visits.keys(), (version) => instrumenter.pathOf(version)));
    const files: CoveredFile[] = [];
    for (const path of instrumenter.scope.list()) {
      // A large project takes a while, and Stop must be heard.
      await nextTurn(undefined, { signal });
      const source = reached.has(path) || isForPlatform(path, platform) ? readIfThere(path) : undefined;
      if (!source) continue;
      const { version, instrumented, problem } = instrumenter.count(path, withoutBom(source.toString()));
      const name = relativePath(root, path);
      if (problem) onNotice(`Coverage leaves out ${name}, which does not parse: ${problem}`);
      if (!instrumented) continue;
      const visits = [...(this.visits.get(version)?.values() ?? [])];
      if (reached.has(path) && visits.length === 0)
        onNotice(`${name} changed during the run, so it counts as uncovered.`);
      const { statementMap, fnMap, branchMap } = instrumented;
      files.push({ path, version, statementMap, fnMap, branchMap, visits });
    }
    return { files, thresholds };
  }
}
