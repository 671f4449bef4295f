// React Native depends on it, so every app has it, and on a phone has loaded it.
import invariant from 'invariant';
import { Alert, Pressable, Text } from 'react-native';

function nameOfPackage(): string {
  try {
    invariant(false, 'the real package');
    return 'a mocked package';
  } catch (error) {
    return (error as Error).message;
  }
}

export function Greeting() {
  return (
    <Pressable testID="greeting" onPress={() => Alert.alert('Hello')}>
      <Text>{nameOfPackage()}</Text>
    </Pressable>
  );
}
