import { useEffect, useState } from 'react';
import { DeviceEventEmitter, Linking, Pressable, ScrollView, Text, TextInput, View } from 'react-native';

const PRODUCTS = Array.from({ length: 40 }, (_, index) => `Product ${index}`);

let evaluationTaps = 0;
DeviceEventEmitter.addListener('ping', (answer: () => void) => answer());

export function App() {
  const [taps, setTaps] = useState(evaluationTaps);
  const [link, setLink] = useState<string | null>();
  const [chosen, choose] = useState<string>();
  const [email, setEmail] = useState('');
  useEffect(() => void Linking.getInitialURL().then(setLink), []);

  if (chosen)
    return (
      <Text testID="detail" style={{ marginTop: 80 }}>
        {chosen} for {email || 'a guest'}
      </Text>
    );
  return (
    <View style={{ flex: 1, paddingTop: 80 }}>
      <Text testID="taps" onPress={() => setTaps((evaluationTaps += 1))}>
        {taps}
      </Text>
      <Text testID="link">{String(link)}</Text>
      <TextInput testID="email" value={email} onChangeText={setEmail} />
      <ScrollView testID="products" keyboardShouldPersistTaps="handled">
        {PRODUCTS.map((name) => (
          <Pressable key={name} style={{ height: 60 }} onPress={() => choose(name)}>
            <Text>{name}</Text>
          </Pressable>
        ))}
      </ScrollView>
    </View>
  );
}
