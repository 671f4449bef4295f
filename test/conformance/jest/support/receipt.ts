import { currency, priceOf } from './index';

export const receiptFor = (item: string) => `${priceOf(item)} ${currency}`;
export const loadPrices = () => import('./prices');
