declare module 'picomatch' {
  function picomatch(patterns: string[], options?: { dot: boolean }): (path: string) => boolean;
  export default picomatch;
}

// istanbul's own way to find a report by its name does not survive bundling.
declare module 'istanbul-reports/lib/*' {
  import type { ReportBase } from 'istanbul-lib-report';
  const Report: new (options: object) => ReportBase;
  export default Report;
}
