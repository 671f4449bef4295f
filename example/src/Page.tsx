import type { ReactNode } from 'react';
import { KeyboardAvoidingView, Platform, ScrollView, StyleSheet, View } from 'react-native';
import { useSafeAreaInsets } from 'react-native-safe-area-context';
import { colors } from './theme';

interface PageProps {
  centered?: boolean;
  /** Stays in reach above the keyboard while the rest scrolls. */
  action: ReactNode;
  children: ReactNode;
}

export function Page({ centered = false, action, children }: PageProps) {
  const { top, bottom } = useSafeAreaInsets();
  return (
    <KeyboardAvoidingView
      behavior={Platform.OS === 'ios' ? 'padding' : undefined}
      style={[styles.page, { paddingTop: top }]}
    >
      <ScrollView
        keyboardShouldPersistTaps="handled"
        contentContainerStyle={[styles.content, centered && styles.centered]}
      >
        {children}
      </ScrollView>
      <View style={[styles.action, { paddingBottom: bottom + 20 }]}>{action}</View>
    </KeyboardAvoidingView>
  );
}

const styles = StyleSheet.create({
  page: { flex: 1, backgroundColor: colors.page },
  content: { flexGrow: 1, gap: 16, paddingHorizontal: 20, paddingTop: 24 },
  centered: { justifyContent: 'center' },
  action: { paddingHorizontal: 20, paddingTop: 12 },
});
