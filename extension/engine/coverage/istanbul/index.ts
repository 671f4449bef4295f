// Built apart, as dist/coverage: it holds a Babel, and istanbul's HTML report looks for its assets beside itself.
export { instrument } from './instrument.ts';
export { shortfalls, toCoverageMap, writeReports } from './reports.ts';
