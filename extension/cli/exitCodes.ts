import type { RunReport } from './reporters/recording.ts';

export const EXIT = { passed: 0, failed: 1, couldNotRun: 2, interrupted: 130 } as const;

export function exitCodeOf(report: RunReport): number {
  return report.problem ? EXIT.couldNotRun : report.status === 'passed' ? EXIT.passed : EXIT.failed;
}
