// A variant is applied before its file loads, since modules read these settings as they are evaluated.
import type { ReactNode } from 'react';
import { I18nManager, View } from 'react-native';
import { device } from '../device/device.ts';
import { replace } from '../patches.ts';
import { platform } from '../platform/platform.ts';
import type { Variant } from '../protocol.ts';

let applied: Variant = {};
let undos: (() => void)[] = [];

export async function applyVariant(variant: Variant): Promise<void> {
  const { appearance, fontScale, orientation, direction } = variant;
  applied = variant;
  if (fontScale !== undefined) await device.setFontScale(fontScale);
  if (orientation) await device.setOrientation(orientation);
  if (appearance) await device.setAppearance(appearance);
  if (direction) {
    // The real switch is stored in the app's data, and needs a restart.
    const constants = { ...I18nManager.getConstants(), isRTL: direction === 'rtl' };
    undos = [
      replace(I18nManager, 'isRTL', constants.isRTL),
      replace(I18nManager, 'getConstants', () => constants),
    ];
  }
}

/** The rest is put back with the device's other settings. */
export function resetVariant(): void {
  applied = {};
  for (const undo of undos.splice(0)) undo();
}

export function VariantFrame({ children }: { children: ReactNode }): ReactNode {
  const { appearance, direction } = applied;
  const { style, ...props } = direction ? platform().directionProps(direction) : { style: undefined };
  const backgroundColor = appearance === 'dark' ? '#000' : undefined;
  return (
    <View {...props} style={{ flex: 1, backgroundColor, ...style }}>
      {children}
    </View>
  );
}
