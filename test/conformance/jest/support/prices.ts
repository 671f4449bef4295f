export const currency = 'EUR';
export const regions = ['north', 'south'];

export function priceOf(item: string): number {
  return item.length;
}

export class Till {
  total(): number {
    return 100;
  }
}
