import { useEngine } from '../support/engine.js';
import { FAILING_FILES, itReportsEachKindOfFailure } from '../support/failureCases.js';
import { useProject } from '../support/project.js';

describe('failures on the web', () => {
  const project = useProject(FAILING_FILES);
  const engine = useEngine(project);
  let run;
  before(async () => (run = await engine.run([])));

  itReportsEachKindOfFailure(project, () => run);
});
