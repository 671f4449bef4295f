import type { ComponentProps } from 'react';
import { StyleSheet, Text, TextInput, View } from 'react-native';
import { colors } from './theme';

interface FieldProps extends ComponentProps<typeof TextInput> {
  label: string;
  error?: string | undefined;
}

export function Field({ label, error, ...input }: FieldProps) {
  return (
    <View style={styles.field}>
      <Text aria-hidden style={styles.label}>
        {label}
      </Text>
      <TextInput
        aria-label={label}
        placeholderTextColor={colors.faint}
        style={[styles.input, error !== undefined && styles.invalid]}
        {...input}
      />
      {error !== undefined && (
        <Text role="alert" style={styles.error}>
          {error}
        </Text>
      )}
    </View>
  );
}

const styles = StyleSheet.create({
  field: { gap: 6 },
  label: { fontSize: 13, fontWeight: '600', color: colors.muted },
  input: {
    height: 50,
    paddingHorizontal: 16,
    borderWidth: 1,
    borderRadius: 14,
    borderColor: colors.line,
    fontSize: 16,
    color: colors.ink,
    backgroundColor: colors.card,
  },
  invalid: { borderColor: colors.danger },
  error: { fontSize: 13, color: colors.danger },
});
