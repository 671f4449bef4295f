import { Pressable, StyleSheet, Text, View } from 'react-native';
import { Pottery } from './Pottery';
import { formatPrice } from './price';
import type { Product } from './products';
import { colors } from './theme';

interface ProductCardProps {
  product: Product;
  inCart?: boolean;
  onAdd?: (product: Product) => void;
}

export function ProductCard({ product, inCart = false, onAdd }: ProductCardProps) {
  return (
    <View style={styles.card}>
      <Pottery product={product} />
      <View style={styles.details}>
        <Text style={styles.name}>{product.name}</Text>
        <Text style={styles.note}>{product.note}</Text>
        <View style={styles.footer}>
          <Text testID={`price-${product.id}`} style={styles.price}>
            {formatPrice(product.price)}
          </Text>
          {product.stock === 0 ? (
            <Text style={styles.note}>Sold out</Text>
          ) : inCart ? (
            <Text style={styles.inCart}>In cart</Text>
          ) : (
            <Pressable
              testID={`add-${product.id}`}
              role="button"
              aria-label={`Add ${product.name}, ${product.note}`}
              style={styles.add}
              onPress={() => onAdd?.(product)}
            >
              <Text style={styles.addLabel}>Add</Text>
            </Pressable>
          )}
        </View>
      </View>
    </View>
  );
}

const styles = StyleSheet.create({
  card: { padding: 6, borderRadius: 20, backgroundColor: colors.card },
  details: { gap: 2, paddingHorizontal: 8, paddingTop: 10, paddingBottom: 4 },
  name: { fontSize: 15, fontWeight: '600', color: colors.ink },
  note: { fontSize: 12, color: colors.muted },
  footer: { height: 36, flexDirection: 'row', alignItems: 'center', justifyContent: 'space-between' },
  price: { fontSize: 15, color: colors.ink },
  inCart: { fontSize: 12, fontWeight: '600', color: colors.success },
  add: { paddingHorizontal: 14, paddingVertical: 7, borderRadius: 16, backgroundColor: colors.ink },
  addLabel: { fontSize: 12, fontWeight: '600', color: colors.card },
});
