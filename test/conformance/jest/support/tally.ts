import { counter } from './counter';

export const tally = () => ++counter.value;
