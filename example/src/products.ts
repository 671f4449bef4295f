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

export const products = [mug, bowl, vase, plate];
