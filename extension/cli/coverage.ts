import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { mergeFiles, type Coverage, type CoveredFile } from '../common/coverage.ts';
import { InsituError, messageOf } from '../common/errors.ts';
import { COVERAGE_FOLDER } from '../common/project.ts';
import { loadIstanbul } from '../engine/coverage/loadIstanbul.ts';
import type { CoverageReport } from './reporters/recording.ts';

const MIN_COLUMNS = 100;

/** Makes one report of all targets. In watch mode, it keeps the share of the test files that were not run again. */
export class CoverageWriter {
  private readonly root: string;
  private earlier: CoveredFile[] = [];

  constructor(root: string) {
    this.root = root;
  }

  /** `results` has one for each target. */
  write(results: Coverage[], testFiles: Set<string>): CoverageReport {
    const { root } = this;
    const files = this.withEarlier(mergeFiles(results.map((each) => each.files)), testFiles);
    if (files.length === 0) {
      throw new InsituError('Coverage found no source file to measure.', {
        fix: "Check `coverage.include` and `coverage.exclude`. Their globs start at the config file's folder.",
      });
    }
    const { shortfalls, toCoverageMap, writeReports } = loadIstanbul();
    const map = toCoverageMap(files);
    const folder = path.join(root, COVERAGE_FOLDER);
    try {
      writeReports(map, { root, folder, columns: Math.max(process.stdout.columns || 0, MIN_COLUMNS) });
    } catch (error) {
      throw new InsituError(`Could not write the coverage reports: ${messageOf(error)}`, {
        fix: `Check that ${folder} is a folder that you may write to.`,
      });
    }
    return {
      folder,
      table: readFileSync(path.join(folder, 'coverage.txt'), 'utf8').trimEnd(),
      shortfalls: shortfalls(map, results[0]?.thresholds ?? {}, root),
    };
  }

  private withEarlier(files: CoveredFile[], testFiles: Set<string>): CoveredFile[] {
    const paths = new Set(files.map((file) => file.path));
    const kept = this.earlier
      .filter((file) => paths.has(file.path))
      .map((file) => ({
        ...file,
        visits: file.visits.filter(({ testFile }) => !testFiles.has(testFile) && existsSync(testFile)),
      }));
    return (this.earlier = mergeFiles([kept, files]));
  }
}
