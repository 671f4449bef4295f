import { memo } from 'react';
import { FlatList, StyleSheet, Text, View } from 'react-native';
import { useSafeAreaInsets } from 'react-native-safe-area-context';
import { Cart } from '../Cart';
import { ProductCard } from '../ProductCard';
import { products, type Product } from '../products';
import { useShop } from '../store';
import { colors, typography } from '../theme';

export function Catalog({ onCheckout }: { onCheckout?: () => void }) {
  const lines = useShop((shop) => shop.lines);
  const setQuantity = useShop((shop) => shop.setQuantity);
  const { top } = useSafeAreaInsets();
  return (
    <View style={[styles.screen, { paddingTop: top }]}>
      <FlatList
        testID="catalog"
        data={products}
        numColumns={2}
        initialNumToRender={4}
        windowSize={3}
        renderItem={({ item }) => <Cell product={item} />}
        ListHeaderComponent={Heading}
        ListFooterComponent={<Text style={[typography.caption, styles.end]}>That is the whole kiln</Text>}
        contentContainerStyle={styles.list}
      />
      <Cart lines={lines} onQuantity={setQuantity} onCheckout={onCheckout} />
    </View>
  );
}

function Heading() {
  return (
    <View style={styles.heading}>
      <Text role="heading" style={typography.title}>
        Kiln
      </Text>
      <Text style={typography.caption}>{products.length} pieces from this firing</Text>
    </View>
  );
}

const Cell = memo(function Cell({ product }: { product: Product }) {
  const inCart = useShop((shop) => shop.lines.some((line) => line.product === product));
  const add = useShop((shop) => shop.add);
  return (
    <View style={styles.cell}>
      <ProductCard product={product} inCart={inCart} onAdd={add} />
    </View>
  );
});

const styles = StyleSheet.create({
  screen: { flex: 1, backgroundColor: colors.page },
  list: { padding: 14, paddingTop: 24 },
  heading: { gap: 2, marginHorizontal: 6, marginBottom: 14 },
  cell: { width: '50%', padding: 6 },
  end: { marginVertical: 14, textAlign: 'center' },
});
