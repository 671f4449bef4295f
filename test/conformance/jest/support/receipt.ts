import { currency, priceOf } from './shop';

export const receiptFor = (item: string) => `${priceOf(item)} ${currency}`;
export const loadPrices = () => import('./prices');
