import assert from 'node:assert/strict';
import { assertAllPassed, runCli } from '../support/cli.js';
import { CHECKOUT, useProject } from '../support/project.js';

describe('test/conformance', () => {
  const project = useProject({}, { copyOf: 'test/conformance' });

  it('passes on the web', async () => {
    assertAllPassed(await runCli(project.root, ['run', '--target', 'web']));
  });

  it("passes Jest's habits where Metro compiles imports itself, and puts none off", async () => {
    project.write({
      // It has a cycle of imports, which Metro's way of compiling them breaks.
      'jest/msw.insitu.ts': null,
      'metro.config.js': `${project.read('metro.config.js')}
        module.exports.transformer.getTransformOptions = async () => ({
          transform: { inlineRequires: false, experimentalImportSupport: true },
        });`,
    });
    assertAllPassed(await runCli(project.root, ['run', 'jest', '--target', 'web']));
  });
});

describe('the demo', () => {
  it("records the example's baselines in a copy, and passes against them", async () => {
    const demo = await runCli(CHECKOUT, [], { bin: `${CHECKOUT}/scripts/demo.js` });
    assertAllPassed(demo);
    assert.match(demo.output, /✓ Catalog\/One mug/);
    assert.doesNotMatch(demo.output, /Wrote/);
  });
});
