// The `events` package, which has no types of its own.
declare module 'events' {
  export const EventEmitter: unknown;
}
