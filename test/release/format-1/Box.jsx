import { View } from 'react-native';

export const Box = ({ color = 'teal' }) => (
  <View testID="box" style={{ width: 20, height: 10, backgroundColor: color }} />
);
