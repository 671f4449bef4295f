import assert from 'node:assert/strict';
import { useEngine } from '../support/engine.js';
import { source, useProject } from '../support/project.js';

describe('a page that runs from right to left', () => {
  const project = useProject({
    'a.insitu.tsx': source`
      import { ScrollView, View } from 'react-native';
      import { render } from 'react-native-insitu';
      it('scrolls', async () => {
        await render(
          <View dir="rtl">
            <ScrollView testID="list" horizontal>
              <View testID="first" style={{ width: 40, height: 40 }} />
              <View testID="last" style={{ width: 40, height: 40, marginStart: 900 }} />
            </ScrollView>
          </View>,
        );
        await element(by.id('list')).scrollTo('left');
        await expect(element(by.id('last'))).toBeVisible();
        await element(by.id('list')).scrollTo('right');
        await expect(element(by.id('first'))).toBeVisible();
      });
    `,
  });
  const engine = useEngine(project);

  it('has lists that scroll to both ends', async () => {
    const { failures, outcomes } = await engine.run(['a.insitu.tsx']);
    assert.deepEqual([failures, outcomes], [[], ['scrolls: passed']]);
  });
});
