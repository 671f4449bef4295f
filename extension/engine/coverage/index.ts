export { CoverageRun } from './coverageRun.ts';
export { Instrumenter } from './instrumenter.ts';
