import path from 'node:path';
import { InsituError, messageOf } from '../../common/errors.ts';
import { relativePath } from '../../common/paths.ts';
import type { Change } from '../../common/review.ts';
import type { RunSummary } from '../../common/reviewMessages.ts';
import { printable } from '../../common/text.ts';
import type { Failure } from '../../engine/model.ts';
import { ReviewStore } from '../../engine/review/store.ts';
import { workFile } from '../../engine/workFolder.ts';
import { assertFreeForReport, writeReport } from '../review/report.ts';
import { plainFailure } from './failureText.ts';
import { countTests, runFailures, type Reporter, type RunReport } from './recording.ts';

export function htmlReporter(root: string, folder = workFile(root, 'report')): Reporter {
  // Now, and not after a long run.
  assertFreeForReport(folder);
  const found = new Map<string, Change>();
  return {
    onEvent(event) {
      if (event.type === 'change') found.set(event.change.id, event.change);
    },
    onEnd(report) {
      const from = new ReviewStore(root);
      // A retry that passed has withdrawn its change.
      const changes = [...found.values()].filter(({ id }) => from.get(id));
      found.clear();
      try {
        writeReport(folder, { from, changes, summary: summarise(root, report) });
      } catch (error) {
        if (error instanceof InsituError) throw error;
        throw new InsituError(`Could not write the HTML report: ${messageOf(error)}`, {
          fix: 'Check the path after --output-file.',
        });
      }
      console.error(printable(`HTML report: ${path.join(folder, 'index.html')}`));
    },
  };
}

function summarise(root: string, report: RunReport): RunSummary {
  const { startedAt, files } = report;
  // The report is read on other machines.
  const textOf = (failures: Failure[]): string =>
    printable(failures.map(plainFailure).join('\n\n'))
      .replaceAll(root + path.sep, '')
      .trimEnd();
  return {
    startTime: startedAt,
    passed: countTests(files, 'passed'),
    failed: countTests(files, 'failed'),
    skipped: countTests(files, 'skipped', 'not-run', 'todo'),
    failures: [
      ...runFailures(report).map((message) => ({ titles: [], message: printable(message) })),
      ...files.flatMap(({ file, target, tests, failures }) => {
        const place = { file: relativePath(root, file), target };
        return [
          ...(failures.length > 0 ? [{ ...place, titles: [], message: textOf(failures) }] : []),
          ...tests
            .filter(({ result }) => result.status === 'failed')
            .map(({ test, result }) => ({
              ...place,
              titles: [...test.ancestorTitles, test.title],
              message: textOf(result.failures),
            })),
        ];
      }),
    ],
  };
}
