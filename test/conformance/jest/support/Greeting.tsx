import { Alert, Pressable, Text } from 'react-native';
import { create } from 'zustand';

const useName = create(() => 'the real store');

export function Greeting() {
  return (
    <Pressable testID="greeting" onPress={() => Alert.alert('Hello')}>
      <Text>{useName()}</Text>
    </Pressable>
  );
}
