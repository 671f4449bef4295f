import { createCoverageMap, type CoverageMap, type FileCoverageData } from 'istanbul-lib-coverage';
import { createContext } from 'istanbul-lib-report';
import HtmlReport from 'istanbul-reports/lib/html/index.js';
import JsonReport from 'istanbul-reports/lib/json/index.js';
import LcovReport from 'istanbul-reports/lib/lcovonly/index.js';
import TextReport from 'istanbul-reports/lib/text/index.js';
import { counterName, METRICS, sumOf, type CoveredFile, type Thresholds } from '../../../common/coverage.ts';
import { relativePath } from '../../../common/paths.ts';
import { readText } from '../../../common/text.ts';

export function toCoverageMap(files: CoveredFile[]): CoverageMap {
  const map = createCoverageMap();
  for (const file of files) map.addFileCoverage(toFileData(file));
  return map;
}

function toFileData({ path, statementMap, fnMap, branchMap, visits }: CoveredFile): FileCoverageData {
  const hits = sumOf(visits);
  const count = (...name: Parameters<typeof counterName>): number => hits[counterName(...name)] ?? 0;
  const each = <Entry, Count>(
    entries: Record<string, Entry>,
    countOf: (id: string, entry: Entry) => Count,
  ): Record<string, Count> =>
    Object.fromEntries(Object.entries(entries).map(([id, entry]) => [id, countOf(id, entry)]));
  return {
    path,
    statementMap,
    fnMap,
    branchMap,
    s: each(statementMap, (id) => count('s', id)),
    f: each(fnMap, (id) => count('f', id)),
    b: each(branchMap, (id, { locations }) => locations.map((_, way) => count('b', id, way))),
  };
}

/** Writes coverage-final.json, lcov.info, index.html and coverage.txt, whose table has this width. */
export function writeReports(
  coverageMap: CoverageMap,
  { root, folder, columns }: { root: string; folder: string; columns: number },
): void {
  const context = createContext({ dir: folder, coverageMap, sourceFinder: readText });
  new JsonReport({}).execute(context);
  new LcovReport({ projectRoot: root }).execute(context);
  new HtmlReport({}).execute(context);
  new TextReport({ file: 'coverage.txt', maxCols: columns }).execute(context);
}

/** A sentence for each threshold that is not met. */
export function shortfalls(map: CoverageMap, thresholds: Thresholds, root: string): string[] {
  const subjects = thresholds.perFile
    ? map.files().map((file) => ({
        where: ` in ${relativePath(root, file)}`,
        summary: map.fileCoverageFor(file).toSummary(),
      }))
    : [{ where: '', summary: map.getCoverageSummary() }];
  return subjects.flatMap(({ where, summary }) =>
    METRICS.flatMap((metric) => {
      const { pct, covered, total } = summary[metric];
      const least = thresholds[metric] ?? 0;
      return pct < least
        ? `Coverage of ${metric}${where} is ${pct}% (${covered} of ${total}), below the threshold of ${least}%.`
        : [];
    }),
  );
}
