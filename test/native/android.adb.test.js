import assert from 'node:assert/strict';
import { assertAllPassed, runCli, runJson } from '../support/cli.js';
import { source, useProject } from '../support/project.js';
import { targetsFor, withDevice } from './labs.js';

describe("Android's own rules", () => {
  const asking = (permission) =>
    `export const launch = { permissions: { ${permission}: 'YES' } };\nit('runs', () => {});`;
  const project = useProject({
    'insitu.config.json': JSON.stringify({ targets: targetsFor('android') }),
    'camera.insitu.ts': asking('camera'),
    'notifications.insitu.ts': asking('notifications'),
    'input.insitu.tsx': source`
      import { Modal, Pressable, TextInput } from 'react-native';
      import { fn, render } from 'react-native-insitu';
      it('types any word', async () => {
        await render(<TextInput testID="field" style={{ height: 40 }} />);
        await element(by.id('field')).typeText('constructor', { input: 'native' });
        await expect(element(by.id('field'))).toHaveText('constructor');
      });
      it.each([true, false])('taps in a Modal whose statusBarTranslucent is %s', async (isTranslucent) => {
        const onPress = fn();
        await render(<Modal statusBarTranslucent={isTranslucent}><Pressable testID="thin" onPress={onPress} style={{ marginTop: 50, height: 20 }} /></Modal>);
        await element(by.id('thin')).tap({ input: 'native' });
        expect(onPress).toHaveBeenCalled();
      });
    `,
  });

  it('hold for real input, and an Android 12 needs no permission to notify', () =>
    withDevice('android', { info: { sdk: 31 }, display: { edgeToEdge: false } }, async (_, options) =>
      assertAllPassed(
        await runCli(project.root, ['run', 'input.insitu.tsx', 'notifications.insitu.ts'], options),
      ),
    ));

  it('refuse a permission that the app does not declare, though `pm grant` says nothing', () =>
    withDevice('android', {}, async (_, options) => {
      const { code, stderr } = await runJson(project.root, ['camera.insitu.ts'], options);
      assert.match(stderr, /Declare android.permission.CAMERA/);
      assert.equal(code, 2);
    }));
});
