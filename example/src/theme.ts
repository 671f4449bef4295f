import { StyleSheet } from 'react-native';

export const colors = {
  page: '#FAF6F0',
  card: '#FFFFFF',
  ink: '#26211D',
  muted: '#756A60',
  faint: '#A99E93',
  line: '#EBE3D8',
  accent: '#B8502D',
  danger: '#B3261E',
  success: '#3F7357',
  mint: '#8FC7B5',
};

export const typography = StyleSheet.create({
  title: { fontSize: 34, fontWeight: '700', letterSpacing: -1, color: colors.ink },
  body: { fontSize: 15, color: colors.ink },
  caption: { fontSize: 14, color: colors.muted },
});
