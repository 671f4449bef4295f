import type { Variant } from '../../../runtime-rn/protocol.ts';
import type { Controls } from '../targets/target.ts';

/** Why a target cannot apply the variant, if it cannot. Appearance and direction are set inside the app. */
export function variantRefusal(
  { fontScale, orientation }: Variant,
  controls: Controls | undefined,
): string | undefined {
  const actions = [
    ...(fontScale === undefined ? [] : (['font-scale'] as const)),
    ...(orientation === undefined ? [] : (['orientation'] as const)),
  ];
  if (actions.length > 0 && !controls) return 'an external target gives Insitu no hold on the device.';
  return actions.map((action) => controls?.cannot(action)).find(Boolean);
}
