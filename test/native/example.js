import { cpSync } from 'node:fs';
import path from 'node:path';
import { SHOP } from '../devices/support.js';
import { assertAllPassed } from '../support/cli.js';
import { CHECKOUT } from '../support/project.js';

export const KILN = { ...SHOP, component: 'Shop', libraries: ['safe-area-context', 'screens'] };

/** The example has no android or ios folder to infer a target from, so its copy names one. */
export async function assertExamplePasses(bench, target) {
  const { project } = bench;
  const filter = (file) => path.basename(file) !== '.insitu';
  cpSync(path.join(CHECKOUT, 'example'), project.root, { recursive: true, filter });
  const config = JSON.parse(project.read('insitu.config.json'));
  project.write({ 'insitu.config.json': JSON.stringify({ ...config, targets: { phone: target } }) });

  assertAllPassed(await bench.cli('run', 'src', '--update'));
}
