import { useState } from 'react';
import { Pressable, StyleSheet, Switch, Text, View } from 'react-native';
import { Button } from '../Button';
import { Field } from '../Field';
import { Page } from '../Page';
import { formatPrice, GIFT_WRAP, totalsOf } from '../price';
import { useShop } from '../store';
import { colors, typography } from '../theme';

export interface Order {
  address: string;
  giftWrap: boolean;
  /** In cents. */
  total: number;
}

interface CheckoutProps {
  onBack?: () => void;
  onOrder?: (order: Order) => void;
}

export function Checkout({ onBack, onOrder }: CheckoutProps) {
  const lines = useShop((shop) => shop.lines);
  const [street, setStreet] = useState('');
  const [postcode, setPostcode] = useState('');
  const [giftWrap, setGiftWrap] = useState(false);
  const { shipping, total } = totalsOf(lines, { giftWrap });

  return (
    <Page
      action={
        <Button
          label="Pay"
          amount={total}
          disabled={street.trim() === '' || !/^\d{5}$/.test(postcode)}
          onPress={() => onOrder?.({ address: `${street.trim()}, ${postcode}`, giftWrap, total })}
        />
      }
    >
      <View style={styles.heading}>
        <Pressable role="button" aria-label="Back" style={styles.back} onPress={onBack}>
          <View style={styles.chevron} />
        </Pressable>
        <Text role="heading" style={typography.title}>
          Checkout
        </Text>
      </View>
      <Field label="Street" placeholder="1 Example Street" value={street} onChangeText={setStreet} />
      <Field
        label="Postcode"
        placeholder="5 digits"
        inputMode="numeric"
        maxLength={5}
        value={postcode}
        onChangeText={setPostcode}
      />
      <View style={[styles.card, styles.row]}>
        <View style={styles.grow}>
          <Text style={typography.body}>Wrap it as a gift</Text>
          <Text style={typography.caption}>Linen and twine, {formatPrice(GIFT_WRAP)}</Text>
        </View>
        <Switch
          aria-label="Gift wrap"
          trackColor={{ false: colors.line, true: colors.mint }}
          value={giftWrap}
          onValueChange={setGiftWrap}
        />
      </View>
      <View style={styles.card}>
        {lines.map(({ product, quantity }) => (
          <View key={product.id} style={styles.row}>
            <View style={[styles.swatch, { backgroundColor: product.glaze }]} />
            <Text style={[typography.body, styles.grow]}>{`${quantity} × ${product.name}`}</Text>
            <Text style={typography.body}>{formatPrice(product.price * quantity)}</Text>
          </View>
        ))}
        <View style={[styles.row, styles.ruled]}>
          <Text style={[typography.caption, styles.grow]}>Shipping</Text>
          <Text style={typography.caption}>{shipping === 0 ? 'Free' : formatPrice(shipping)}</Text>
        </View>
      </View>
    </Page>
  );
}

const styles = StyleSheet.create({
  heading: { flexDirection: 'row', alignItems: 'center', gap: 14 },
  back: {
    width: 40,
    height: 40,
    borderRadius: 20,
    alignItems: 'center',
    justifyContent: 'center',
    backgroundColor: colors.card,
  },
  chevron: {
    width: 11,
    height: 11,
    marginLeft: 4,
    borderLeftWidth: 2,
    borderBottomWidth: 2,
    borderColor: colors.ink,
    transform: [{ rotate: '45deg' }],
  },
  card: { gap: 12, padding: 16, borderRadius: 20, backgroundColor: colors.card },
  row: { flexDirection: 'row', alignItems: 'center', gap: 10 },
  ruled: { paddingTop: 12, borderTopWidth: 1, borderColor: colors.line },
  swatch: { width: 12, height: 12, borderRadius: 6 },
  grow: { flex: 1 },
});
