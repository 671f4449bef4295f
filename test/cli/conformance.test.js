import { assertAllPassed, runCli } from '../support/cli.js';
import { useProject } from '../support/project.js';

for (const folder of ['test/conformance', 'example']) {
  describe(folder, () => {
    const project = useProject({}, { copyOf: folder });

    it('passes on the web', async () => {
      assertAllPassed(await runCli(project.root, ['run', '--target', 'web']));
    });
  });
}
