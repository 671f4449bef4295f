import { useState } from 'react';
import { Platform, ScrollView, StyleSheet, Text, View } from 'react-native';
import { Cart } from './Cart';
import { formatPrice, type Line } from './price';
import { ProductCard } from './ProductCard';
import { products, type Product } from './products';
import { colors } from './theme';

export function App() {
  const [lines, setLines] = useState<Line[]>([]);
  const [paid, setPaid] = useState<number>();

  const add = (product: Product) => {
    setLines([...lines, { product, quantity: 1 }]);
    setPaid(undefined);
  };
  const setQuantity = (product: Product, quantity: number) => {
    const changed = lines.map((line) => (line.product === product ? { product, quantity } : line));
    setLines(changed.filter((line) => line.quantity > 0));
  };
  const checkOut = (total: number) => {
    setLines([]);
    setPaid(total);
  };

  return (
    <View style={styles.app}>
      <ScrollView contentContainerStyle={styles.page}>
        <Text role="heading" style={styles.title}>
          Kiln
        </Text>
        <Text testID="greeting" style={styles.greeting}>
          {paid === undefined
            ? 'Stoneware, fired in small batches'
            : `Thank you! You paid ${formatPrice(paid)}.`}
        </Text>
        <View style={styles.grid}>
          {products.map((product) => (
            <View key={product.id} style={styles.cell}>
              <ProductCard
                product={product}
                inCart={lines.some((line) => line.product === product)}
                onAdd={add}
              />
            </View>
          ))}
        </View>
      </ScrollView>
      <Cart lines={lines} onQuantity={setQuantity} onCheckout={checkOut} />
    </View>
  );
}

const styles = StyleSheet.create({
  app: { flex: 1, backgroundColor: colors.page },
  page: { padding: 14, paddingTop: Platform.OS === 'web' ? 32 : 60 },
  title: { marginHorizontal: 6, fontSize: 34, fontWeight: '700', letterSpacing: -1, color: colors.ink },
  greeting: { marginHorizontal: 6, marginTop: 2, marginBottom: 14, fontSize: 14, color: colors.muted },
  grid: { flexDirection: 'row', flexWrap: 'wrap' },
  cell: { width: '50%', padding: 6 },
});
