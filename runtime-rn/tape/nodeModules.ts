// All that tape's tests take from Node's `events` and `path`.
export { EventEmitter } from 'events';
export const sep = '/';
