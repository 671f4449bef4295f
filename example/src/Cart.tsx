import { ScrollView, StyleSheet, Text, View } from 'react-native';
import { useSafeAreaInsets } from 'react-native-safe-area-context';
import { Button } from './Button';
import { formatPrice, FREE_SHIPPING_FROM, totalsOf, type Line } from './price';
import type { Product } from './products';
import { Stepper } from './Stepper';
import { colors } from './theme';

interface CartProps {
  lines: Line[];
  onQuantity?: (product: Product, quantity: number) => void;
  onCheckout?: () => void;
}

export function Cart({ lines, onQuantity, onCheckout }: CartProps) {
  const sheet = [styles.cart, { paddingBottom: 20 + useSafeAreaInsets().bottom }];
  if (lines.length === 0) {
    return (
      <View style={sheet}>
        <Text style={styles.empty}>Your cart is empty</Text>
      </View>
    );
  }

  const { subtotal, shipping, total } = totalsOf(lines);
  const progress = Math.min(subtotal / FREE_SHIPPING_FROM, 1);
  return (
    <View style={sheet}>
      <ScrollView style={styles.lines} contentContainerStyle={styles.gaps}>
        {lines.map(({ product, quantity }) => (
          <View key={product.id} style={styles.line}>
            <View style={[styles.swatch, { backgroundColor: product.glaze }]} />
            <Text style={styles.name}>{product.name}</Text>
            <Stepper
              initial={quantity}
              max={product.stock}
              onChange={(count) => onQuantity?.(product, count)}
            />
            <Text style={styles.amount}>{formatPrice(product.price * quantity)}</Text>
          </View>
        ))}
      </ScrollView>
      <View style={styles.track}>
        <View style={[styles.progress, { flex: progress }]} />
      </View>
      <Text testID="shipping" style={styles.shipping}>
        {shipping === 0
          ? 'Free shipping'
          : `${formatPrice(shipping)} shipping, free from ${formatPrice(FREE_SHIPPING_FROM)}`}
      </Text>
      <Button label="Check out" amount={total} onPress={onCheckout} />
    </View>
  );
}

const styles = StyleSheet.create({
  cart: {
    gap: 10,
    padding: 20,
    borderTopLeftRadius: 24,
    borderTopRightRadius: 24,
    backgroundColor: colors.card,
    boxShadow: '0 -6px 24px rgba(38, 33, 29, 0.08)',
  },
  empty: { textAlign: 'center', fontSize: 14, color: colors.muted },
  lines: { flexGrow: 0, maxHeight: 150 },
  gaps: { gap: 10 },
  line: { flexDirection: 'row', alignItems: 'center', gap: 10 },
  swatch: { width: 12, height: 12, borderRadius: 6 },
  name: { flex: 1, fontSize: 15, color: colors.ink },
  amount: { minWidth: 62, textAlign: 'right', fontSize: 15, color: colors.ink },
  track: { flexDirection: 'row', height: 4, marginTop: 4, borderRadius: 2, backgroundColor: colors.line },
  progress: { borderRadius: 2, backgroundColor: colors.success },
  shipping: { fontSize: 12, color: colors.muted },
});
