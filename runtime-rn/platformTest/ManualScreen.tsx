// What a person sees on the device: the instructions, the component, and its results as they come.
import { useSyncExternalStore, type ReactNode } from 'react';
import { Platform, Pressable, ScrollView, StatusBar, Text, View, useColorScheme } from 'react-native';
import type { PlatformTestOptions } from '../types/platformTest.ts';
import type { Results, Row } from './results.ts';

interface Props extends PlatformTestOptions {
  results: Results;
  onFinish: () => void;
}

const COLORS = {
  light: {
    panel: '#f2f3f5',
    text: '#1b1d21',
    pending: '#5c626c',
    skipped: '#5c626c',
    passed: '#13712f',
    failed: '#b3201a',
  },
  dark: {
    panel: '#1f2126',
    text: '#f2f3f5',
    pending: '#a4aab4',
    skipped: '#a4aab4',
    passed: '#6fd68a',
    failed: '#ff8f87',
  },
};
const MARKS: Record<Row['status'], string> = { pending: '…', passed: '✓', failed: '✗', skipped: '○' };

const useColors = (): typeof COLORS.light => COLORS[useColorScheme() === 'dark' ? 'dark' : 'light'];

/** Room for the system's bars. React Native itself has no way to ask for the safe area. */
function insets(): { top: number; bottom: number } {
  if (Platform.OS === 'ios') return { top: 60, bottom: 34 };
  return Platform.OS === 'android'
    ? { top: StatusBar.currentHeight ?? 0, bottom: 48 }
    : { top: 0, bottom: 0 };
}

export function ManualScreen(props: Props): ReactNode {
  const { title, description, instructions = [], component: Component, results, onFinish } = props;
  const { panel, text: color } = useColors();
  return (
    <View style={{ flex: 1 }}>
      <View style={{ maxHeight: '35%', paddingTop: insets().top, backgroundColor: panel }}>
        <ScrollView contentContainerStyle={{ padding: 16, gap: 6 }}>
          <Text role="heading" style={{ color, fontSize: 20, fontWeight: '600' }}>
            {title}
          </Text>
          {description ? <Text style={{ color, fontSize: 15 }}>{description}</Text> : null}
          {instructions.map((instruction, index) => (
            <Text key={index} style={{ color, fontSize: 15 }}>{`${index + 1}. ${instruction}`}</Text>
          ))}
        </ScrollView>
      </View>
      <View style={{ flex: 1 }}>
        <Component harness={results.harness} />
      </View>
      <ResultsPanel results={results} onFinish={onFinish} />
    </View>
  );
}

/** Its height is fixed, so that a result does not move what is under the person's finger. */
function ResultsPanel({ results, onFinish }: Pick<Props, 'results' | 'onFinish'>): ReactNode {
  const rows = useSyncExternalStore(results.subscribe, () => results.rows);
  const colors = useColors();
  const counts = (['passed', 'failed', 'skipped', 'pending'] as const)
    .map((status) => `${rows.filter((row) => row.status === status).length} ${status}`)
    .filter((count) => !count.startsWith('0'));
  return (
    <View style={{ height: '30%', paddingBottom: insets().bottom, backgroundColor: colors.panel }}>
      <View
        style={{
          flexDirection: 'row',
          alignItems: 'center',
          gap: 12,
          paddingHorizontal: 16,
          paddingVertical: 8,
        }}
      >
        <Text aria-live="polite" style={{ flex: 1, color: colors.text, fontSize: 15, fontWeight: '600' }}>
          {counts.join(', ') || 'No results yet'}
        </Text>
        <Pressable
          role="button"
          testID="insitu-finish"
          onPress={onFinish}
          style={{
            minHeight: 44,
            justifyContent: 'center',
            paddingHorizontal: 20,
            borderRadius: 8,
            backgroundColor: '#1f5fd0',
          }}
        >
          <Text style={{ color: '#ffffff', fontSize: 15, fontWeight: '600' }}>Finish</Text>
        </Pressable>
      </View>
      <ScrollView contentContainerStyle={{ paddingHorizontal: 16, paddingBottom: 8, gap: 4 }}>
        {rows.map(({ name, status, failures }, index) => (
          <Text key={index} style={{ color: colors[status], fontSize: 14 }}>
            {[`${MARKS[status]} ${name}`, ...failures].join('\n    ')}
          </Text>
        ))}
      </ScrollView>
    </View>
  );
}
