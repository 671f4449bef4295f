import { StyleSheet, View } from 'react-native';
import type { Product } from './products';

/** A product's picture, drawn with views so that the app needs no assets. */
export function Pottery({ product: { shape, glaze, backdrop } }: { product: Product }) {
  const glazed = { backgroundColor: glaze };
  return (
    <View aria-hidden style={[styles.scene, { backgroundColor: backdrop }]}>
      <View style={styles.shadow} />
      {shape === 'mug' && (
        <View>
          <View style={[styles.handle, { borderColor: glaze }]} />
          <View style={[styles.mug, glazed]}>
            <View style={styles.band} />
          </View>
        </View>
      )}
      {shape === 'bowl' && (
        <>
          <View style={[styles.bowl, glazed]}>
            <View style={styles.band} />
          </View>
          <View style={[styles.foot, glazed]} />
        </>
      )}
      {shape === 'vase' && (
        <>
          <View style={[styles.lip, glazed]} />
          <View style={[styles.neck, glazed]} />
          <View style={[styles.belly, glazed]}>
            <View style={[styles.band, styles.waist]} />
          </View>
        </>
      )}
      {shape === 'plate' && (
        <View style={[styles.plate, glazed]}>
          <View style={styles.well} />
        </View>
      )}
    </View>
  );
}

const SLIP = 'rgba(255, 255, 255, 0.4)';

const styles = StyleSheet.create({
  scene: {
    height: 108,
    paddingBottom: 18,
    borderRadius: 14,
    alignItems: 'center',
    justifyContent: 'flex-end',
  },
  shadow: {
    position: 'absolute',
    bottom: 14,
    width: 68,
    height: 7,
    borderRadius: 4,
    backgroundColor: 'rgba(38, 33, 29, 0.1)',
  },
  band: { height: 5, marginTop: 9, backgroundColor: SLIP },
  mug: { width: 52, height: 58, borderRadius: 4, borderBottomLeftRadius: 16, borderBottomRightRadius: 16 },
  handle: {
    position: 'absolute',
    top: 11,
    left: 37,
    width: 32,
    height: 32,
    borderWidth: 6,
    borderRadius: 16,
  },
  bowl: {
    width: 92,
    height: 46,
    borderBottomLeftRadius: 46,
    borderBottomRightRadius: 46,
    overflow: 'hidden',
  },
  foot: { width: 34, height: 8, marginTop: -3, borderRadius: 2 },
  lip: { width: 24, height: 5, borderRadius: 3 },
  neck: { width: 16, height: 26, marginTop: -1, marginBottom: -4 },
  belly: { width: 54, height: 50, borderRadius: 25, overflow: 'hidden' },
  waist: { marginTop: 20 },
  plate: { width: 74, height: 74, borderRadius: 37, alignItems: 'center', justifyContent: 'center' },
  well: { width: 52, height: 52, borderRadius: 26, borderWidth: 4, borderColor: SLIP },
});
