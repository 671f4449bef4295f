import { StyleSheet, Text, View } from 'react-native';
import { Button } from '../Button';
import { Page } from '../Page';
import { formatPrice } from '../price';
import { useShop } from '../store';
import { colors, typography } from '../theme';
import type { Order } from './Checkout';

export function Receipt({ order, onDone }: { order: Order; onDone: () => void }) {
  const email = useShop((shop) => shop.email);
  return (
    <Page action={<Button label="Keep shopping" onPress={onDone} />}>
      <View style={styles.message}>
        <View style={styles.seal}>
          <View style={styles.tick} />
        </View>
        <Text role="heading" style={typography.title}>
          Thank you
        </Text>
        <Text testID="paid" style={typography.body}>
          You paid {formatPrice(order.total)}
        </Text>
        <Text testID="delivery" style={[typography.caption, styles.details]}>
          Your {order.giftWrap ? 'gift' : 'parcel'} goes to {order.address}, and the receipt to {email}.
        </Text>
      </View>
    </Page>
  );
}

const styles = StyleSheet.create({
  message: { flex: 1, gap: 8, alignItems: 'center', justifyContent: 'center' },
  seal: {
    width: 84,
    height: 84,
    marginBottom: 12,
    borderRadius: 42,
    alignItems: 'center',
    justifyContent: 'center',
    backgroundColor: colors.success,
  },
  tick: {
    width: 34,
    height: 18,
    marginTop: -8,
    borderLeftWidth: 4,
    borderBottomWidth: 4,
    borderColor: colors.card,
    transform: [{ rotate: '-45deg' }],
  },
  details: { maxWidth: 290, lineHeight: 21, textAlign: 'center' },
});
