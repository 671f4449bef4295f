import assert from 'node:assert/strict';
import { runCli } from '../support/cli.js';
import { useProject } from '../support/project.js';

for (const folder of ['test/conformance', 'example']) {
  describe(folder, () => {
    const project = useProject({}, { copyOf: folder });

    it('passes on the web', async () => {
      const { code, output } = await runCli(project.root, ['run', '--target', 'web']);
      assert.match(output, /\n[1-9]\d* passed, 0 failed\n$/);
      assert.equal(code, 0);
    });
  });
}
