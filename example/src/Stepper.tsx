import { useState } from 'react';
import { Pressable, StyleSheet, Text, View } from 'react-native';
import { colors } from './theme';

interface StepperProps {
  initial?: number;
  max?: number;
  disabled?: boolean;
  onChange?: (count: number) => void;
}

export function Stepper({ initial = 0, max = 99, disabled = false, onChange }: StepperProps) {
  const [count, setCount] = useState(initial);

  const change = (wanted: number) => {
    if (wanted < 0 || wanted > max) return;
    setCount(wanted);
    onChange?.(wanted);
  };

  return (
    <View testID="stepper" style={[styles.stepper, disabled && styles.faded]}>
      <Pressable
        testID="decrement"
        role="button"
        aria-label="Fewer"
        disabled={disabled}
        style={styles.button}
        onPress={() => change(count - 1)}
      >
        <Text style={[styles.sign, count === 0 && styles.faded]}>−</Text>
      </Pressable>
      <Text testID="count" style={styles.count}>
        {count}
      </Text>
      <Pressable
        testID="increment"
        role="button"
        aria-label="More"
        disabled={disabled}
        style={styles.button}
        onPress={() => change(count + 1)}
      >
        <Text style={[styles.sign, count === max && styles.faded]}>+</Text>
      </Pressable>
    </View>
  );
}

const styles = StyleSheet.create({
  stepper: {
    flexDirection: 'row',
    alignItems: 'center',
    alignSelf: 'flex-start',
    borderRadius: 18,
    backgroundColor: colors.page,
  },
  button: { width: 36, height: 36, alignItems: 'center', justifyContent: 'center' },
  sign: { fontSize: 18, color: colors.accent },
  count: { minWidth: 20, textAlign: 'center', fontSize: 15, fontWeight: '600', color: colors.ink },
  faded: { opacity: 0.35 },
});
