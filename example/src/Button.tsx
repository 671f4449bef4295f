import { Pressable, StyleSheet, Text } from 'react-native';
import { formatPrice } from './price';
import { colors } from './theme';

interface ButtonProps {
  label: string;
  /** In cents, shown beside the label. */
  amount?: number;
  disabled?: boolean;
  onPress?: () => void;
}

export function Button({ label, amount, disabled = false, onPress }: ButtonProps) {
  return (
    <Pressable
      role="button"
      aria-label={label}
      disabled={disabled}
      style={[styles.button, amount !== undefined && styles.spread, disabled && styles.faded]}
      onPress={onPress}
    >
      <Text style={styles.label}>{label}</Text>
      {amount !== undefined && (
        <Text testID="total" style={styles.label}>
          {formatPrice(amount)}
        </Text>
      )}
    </Pressable>
  );
}

const styles = StyleSheet.create({
  button: {
    flexDirection: 'row',
    justifyContent: 'center',
    paddingHorizontal: 20,
    paddingVertical: 15,
    borderRadius: 16,
    backgroundColor: colors.accent,
  },
  spread: { justifyContent: 'space-between' },
  faded: { opacity: 0.4 },
  label: { fontSize: 16, fontWeight: '600', color: colors.card },
});
