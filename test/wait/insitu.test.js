import assert from 'node:assert/strict';
import { runJson } from '../support/cli.js';
import { source, useProject } from '../support/project.js';

describe('react-native-insitu/wait inside the app', () => {
  const project = useProject({
    'shared.insitu.jsx': source`
      import { useState } from 'react';
      import { Pressable, Text, TextInput } from 'react-native';
      import { render } from 'react-native-insitu';
      import { createInsituWrapper as find, TestFramework, WaitCondition } from 'react-native-insitu/wait';

      function Form() {
        const [email, setEmail] = useState('');
        const [isSent, setSent] = useState(false);
        if (isSent) return <Text testID="status">Sent to {email}</Text>;
        return (
          <>
            <TextInput testID="email" value={email} onChangeText={setEmail} />
            <Pressable testID="send" aria-label="Send it" disabled={!email} onPress={() => setSent(true)}>
              <Text>Send</Text>
            </Pressable>
          </>
        );
      }

      class Gone extends WaitCondition {
        async check(driver) {
          return !(await driver.exists());
        }
      }

      const email = find({ testId: 'email' });
      const send = find({ id: 'send', accessibility: 'Send it' });

      it('drives a shared page object', async () => {
        await render(<Form />);
        expect(send.getFramework()).toBe(TestFramework.INSITU);
        expect([await send.exists(), await send.isVisible(), await send.isEnabled()]).toEqual([true, true, false]);
        expect(await send.wait().forEnabled({ timeout: 50 }).execute()).toBe(false);

        await email.typeText('typo');
        await email.clearText();
        await email.typeText('user@example.com');
        expect(await email.getText()).toBe('user@example.com');
        expect([await send.getAttribute('label'), await send.getProperty('enabled')]).toEqual(['Send it', true]);

        await send.tap();
        expect(await send.wait().forCustom(new Gone()).execute()).toBe(true);
        expect(await find({ testId: 'status' }).wait().forCustom({ hasText: 'to user@' }).execute()).toBe(true);
      });
    `,
  });

  it('drives a shared page object, in a project that lacks our package', async () => {
    const { outcomes, output } = await runJson(project.root, ['--target', 'web']);
    assert.deepEqual(outcomes, ['drives a shared page object: passed'], output);
  });
});
