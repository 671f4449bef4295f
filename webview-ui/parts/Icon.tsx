import type { JSX } from 'preact';

/** Strokes on a grid of 16. */
const PATHS = {
  check: 'M3 8.5l3.2 3.2L13 4.6',
  cross: 'M4 4l8 8M12 4l-8 8',
  checkAll: 'M1.5 8.5l3 3L11 4.6M8.3 11l.5.5 6-6.9',
  undo: 'M5.5 3L2.5 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7',
  source: 'M5 4.5L1.5 8 5 11.5M11 4.5L14.5 8 11 11.5M9 3l-2 10',
  keyboard: 'M1.5 4h13v8.5h-13zM4 6.8h.1M6.7 6.8h.1M9.3 6.8h.1M12 6.8h.1M5 9.8h6',
  list: 'M2 3h12v10H2zM6.5 3v10',
  left: 'M10 3.5L5.5 8l4.5 4.5',
  right: 'M6 3.5L10.5 8 6 12.5',
  minus: 'M3.5 8h9',
  plus: 'M3.5 8h9M8 3.5v9',
  outline: 'M2.5 5.5v-3h3M10.5 2.5h3v3M13.5 10.5v3h-3M5.5 13.5h-3v-3',
  grip: 'M6 5L3 8l3 3M10 5l3 3-3 3',
  play: 'M5 3l8 5-8 5z',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  swap: 'M3 5.5h10L10.5 3M13 10.5H3L5.5 13',
  info: 'M8 1.8a6.2 6.2 0 100 12.4A6.2 6.2 0 008 1.8zM8 7.5V11M8 5v.1',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3.2M8 11.6v.1',
  picture: 'M2 3h12v10H2zM2 11l3.5-3.5 3 3 2-2L14 12M10.5 5.8h.1',
  changed: 'M3 5.5h10M3 10.5h10M10.5 2l-5 12',
  new: 'M3.5 8h9M8 3.5v9',
  unstable: 'M1.5 8h2.5l2-4.5 4 9 2-4.5h2.5',
  stale: 'M3 4.5h10M6 4.5v-2h4v2M4.3 4.5l.7 9h6l.7-9',
  'Side by side': 'M2 3h4.7v10H2zM9.3 3H14v10H9.3z',
  Slider: 'M2 3.5h12v9H2zM8 1.5v13',
  'Onion skin': 'M2 2.5h8.5v8H2zM5.5 5.5H14v8H5.5z',
  Diff: 'M2 3h12v10H2zM7.5 6h3.5v3.5H7.5z',
  Blink:
    'M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM8 6.3a1.7 1.7 0 100 3.4 1.7 1.7 0 000-3.4z',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
