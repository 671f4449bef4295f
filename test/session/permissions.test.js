import assert from 'node:assert/strict';
import { useEngine } from '../support/engine.js';
import { source, useProject } from '../support/project.js';

describe('permissions in a browser', () => {
  const project = useProject({});
  const engine = useEngine(project);

  for (const [value, state] of Object.entries({ always: 'granted', never: 'denied' })) {
    it(`makes '${value}' ${state} before the file starts`, async () => {
      project.write({
        'a.insitu.ts': source`
          export const launch = { permissions: { location: '${value}' } };
          it('asks', async () => console.log((await navigator.permissions.query({ name: 'geolocation' })).state));
        `,
      });
      const { status, logs } = await engine.run(['a.insitu.ts']);
      assert.deepEqual([status, logs], ['passed', [state]]);
    });
  }
});
