import { useRef, useState, type ComponentRef } from 'react';
import { StyleSheet, Text, View, type TextInput } from 'react-native';
import { Button } from '../Button';
import { Field } from '../Field';
import { Page } from '../Page';
import { Pottery } from '../Pottery';
import { bowl, mug, vase } from '../products';
import { typography } from '../theme';
import { useKeyboardShown } from '../useKeyboardShown';

const SHORTEST_PASSWORD = 8;

/** There is no server, so any well-formed address and password will do. */
export function SignIn({ onSignIn }: { onSignIn: (email: string) => void }) {
  const [email, setEmail] = useState('');
  const [password, setPassword] = useState('');
  const [hasTried, setHasTried] = useState(false);
  const passwordInput = useRef<ComponentRef<typeof TextInput>>(null);
  const isCramped = useKeyboardShown();

  const emailError = /^\S+@\S+\.\S+$/.test(email.trim()) ? undefined : 'That is not an email address';
  const passwordError =
    password.length >= SHORTEST_PASSWORD ? undefined : `Use ${SHORTEST_PASSWORD} characters or more`;

  const submit = () => {
    setHasTried(true);
    if (!emailError && !passwordError) onSignIn(email.trim());
  };

  return (
    <Page
      centered
      action={<Button label="Sign in" disabled={email === '' || password === ''} onPress={submit} />}
    >
      <View style={[styles.shelf, isCramped && styles.hidden]}>
        {[mug, vase, bowl].map((product) => (
          <View key={product.id} style={styles.piece}>
            <Pottery product={product} />
          </View>
        ))}
      </View>
      <View style={styles.heading}>
        <Text role="heading" style={typography.title}>
          Welcome to Kiln
        </Text>
        <Text style={typography.caption}>Stoneware, fired in small batches</Text>
      </View>
      <Field
        label="Email"
        placeholder="user@example.com"
        inputMode="email"
        autoCapitalize="none"
        autoCorrect={false}
        enterKeyHint="next"
        value={email}
        error={hasTried ? emailError : undefined}
        onChangeText={setEmail}
        onSubmitEditing={() => passwordInput.current?.focus()}
      />
      <Field
        ref={passwordInput}
        label="Password"
        placeholder={`At least ${SHORTEST_PASSWORD} characters`}
        secureTextEntry
        enterKeyHint="go"
        value={password}
        error={hasTried ? passwordError : undefined}
        onChangeText={setPassword}
        onSubmitEditing={submit}
      />
    </Page>
  );
}

const styles = StyleSheet.create({
  shelf: { flexDirection: 'row', gap: 8 },
  hidden: { display: 'none' },
  piece: { flex: 1 },
  heading: { gap: 2, marginVertical: 8 },
});
