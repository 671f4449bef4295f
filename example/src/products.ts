export interface Product {
  id: string;
  name: string;
  note: string;
  /** In cents. */
  price: number;
  stock: number;
  shape: 'mug' | 'bowl' | 'vase' | 'plate';
  glaze: string;
  backdrop: string;
}

export const mug: Product = {
  id: 'mug',
  name: 'Morning mug',
  note: 'Terracotta, 350 ml',
  price: 1800,
  stock: 8,
  shape: 'mug',
  glaze: '#C8623C',
  backdrop: '#F7E0D2',
};

export const bowl: Product = {
  id: 'bowl',
  name: 'Noodle bowl',
  note: 'Sage, 18 cm',
  price: 2450,
  stock: 3,
  shape: 'bowl',
  glaze: '#5E8A70',
  backdrop: '#DFEADF',
};

export const vase: Product = {
  id: 'vase',
  name: 'Bud vase',
  note: 'Indigo, 16 cm',
  price: 3200,
  stock: 5,
  shape: 'vase',
  glaze: '#46608F',
  backdrop: '#DDE4F1',
};

export const plate: Product = {
  id: 'plate',
  name: 'Side plate',
  note: 'Ochre, 20 cm',
  price: 1400,
  stock: 0,
  shape: 'plate',
  glaze: '#D5A03F',
  backdrop: '#F8ECCF',
};

const SHAPES = ['mug', 'bowl', 'vase', 'plate'] as const;
const BASE_PRICES = { mug: 1600, bowl: 2200, vase: 3000, plate: 1400 };
const SIZES = [
  { size: 'Small', extra: 0 },
  { size: 'Classic', extra: 400 },
  { size: 'Large', extra: 900 },
];
const GLAZES = [
  { color: 'Plum', glaze: '#7D4E6B', backdrop: '#EEDFE8' },
  { color: 'Celadon', glaze: '#6FA39B', backdrop: '#DFEEEB' },
  { color: 'Honey', glaze: '#C98A35', backdrop: '#F7E8CE' },
  { color: 'Slate', glaze: '#5C6670', backdrop: '#E3E6E9' },
  { color: 'Rose', glaze: '#C77B77', backdrop: '#F7E2DF' },
  { color: 'Moss', glaze: '#75803F', backdrop: '#E9ECD5' },
  { color: 'Cobalt', glaze: '#3556A0', backdrop: '#DBE3F5' },
];

const everyday = GLAZES.flatMap(({ color, glaze, backdrop }) =>
  SIZES.flatMap(({ size, extra }) =>
    SHAPES.map((shape): Product => ({
      id: `${size}-${color}-${shape}`.toLowerCase(),
      name: `${size} ${shape}`,
      note: `${color} glaze`,
      price: BASE_PRICES[shape] + extra,
      stock: 6,
      shape,
      glaze,
      backdrop,
    })),
  ),
);

export const urn: Product = {
  id: 'urn',
  name: 'Floor urn',
  note: 'Charcoal, one of a kind',
  price: 12000,
  stock: 1,
  shape: 'vase',
  glaze: '#3B3733',
  backdrop: '#E6E1DA',
};

export const platter: Product = {
  id: 'platter',
  name: 'Feast platter',
  note: 'Oxblood, 38 cm',
  price: 6400,
  stock: 2,
  shape: 'plate',
  glaze: '#8C3433',
  backdrop: '#F2DCD8',
};

export const products = [mug, bowl, vase, plate, ...everyday, platter, urn];
