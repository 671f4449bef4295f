// Opt-in, because Jest declares most of these names too.
import type * as api from './index.ts';

declare global {
  const describe: typeof api.describe;
  const it: typeof api.it;
  const test: typeof api.test;
  const xdescribe: typeof api.xdescribe;
  const fdescribe: typeof api.fdescribe;
  const xit: typeof api.xit;
  const xtest: typeof api.xtest;
  const fit: typeof api.fit;
  const jest: typeof api.jest;
  const before: typeof api.before;
  const after: typeof api.after;
  const beforeAll: typeof api.beforeAll;
  const afterAll: typeof api.afterAll;
  const beforeEach: typeof api.beforeEach;
  const afterEach: typeof api.afterEach;
  const expect: typeof api.expect;
  const element: typeof api.element;
  const by: typeof api.by;
  const waitFor: typeof api.waitFor;
  const device: typeof api.device;
}
