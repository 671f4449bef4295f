// The shape of Jest's --json, plus `target` on each file.
import type { TestResult } from '../../engine/model.ts';
import { fullTitle } from '../../engine/selection/selection.ts';
import { plainFailure } from './failureText.ts';
import { openOutput } from './output.ts';
import { countTests, hasFailed, type FileReport, type Reporter, type RunReport } from './recording.ts';

const JEST_STATUS: Record<TestResult['status'], string> = {
  passed: 'passed',
  failed: 'failed',
  skipped: 'pending',
  'not-run': 'pending',
  todo: 'todo',
};

export function jsonReporter(outputFile: string | undefined): Reporter {
  const write = openOutput(outputFile);
  return { onEnd: (report) => write(`${JSON.stringify(toJson(report))}\n`) };
}

function statusOf(file: FileReport): string {
  if (hasFailed(file)) return 'failed';
  return countTests([file], 'passed') > 0 && countTests([file], 'not-run') === 0 ? 'passed' : 'skipped';
}

function toJson({ status, startedAt, files }: RunReport): object {
  const countFiles = (wanted: string): number => files.filter((file) => statusOf(file) === wanted).length;
  return {
    success: status === 'passed',
    wasInterrupted: status === 'cancelled',
    startTime: startedAt,
    numTotalTests: files.reduce((sum, { tests }) => sum + tests.length, 0),
    numPassedTests: countTests(files, 'passed'),
    numFailedTests: countTests(files, 'failed'),
    numPendingTests: countTests(files, 'skipped', 'not-run'),
    numTodoTests: countTests(files, 'todo'),
    numTotalTestSuites: files.length,
    numPassedTestSuites: countFiles('passed'),
    numFailedTestSuites: countFiles('failed'),
    numPendingTestSuites: countFiles('skipped'),
    numRuntimeErrorTestSuites: files.filter(({ failures }) => failures.length > 0).length,
    testResults: files.map(fileToJson),
  };
}

function fileToJson(report: FileReport): object {
  const failures = new Set(
    [...report.failures, ...report.tests.flatMap(({ result }) => result.failures)].map(plainFailure),
  );
  return {
    name: report.file,
    target: report.target,
    status: statusOf(report),
    message: [...failures].join('\n\n'),
    startTime: report.startedAt,
    endTime: report.startedAt + report.duration,
    assertionResults: report.tests.map(({ test, result }) => ({
      title: test.title,
      ancestorTitles: test.ancestorTitles,
      fullName: fullTitle(test),
      status: JEST_STATUS[result.status],
      duration: result.duration,
      invocations: result.retries + 1,
      location: test.position ? { line: test.position.line, column: test.position.column } : null,
      failureMessages: result.failures.map(plainFailure),
      skipReason: result.reason,
      failurePicture: result.picture,
    })),
  };
}
