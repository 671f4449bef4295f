// A target with `devices` is a pool: it has a seat for each device.
import type { NamedTarget } from './index.ts';

export interface Seat {
  /** From 0. */
  place: number;
  /** The device, where the pool is a list. */
  name?: string;
  /** These two keep the seats of a pool of n on different devices, by `DeviceInfo.id`. */
  take(device: string): void;
  isTakenByAnother(device: string): boolean;
}

/** None for a target that is no pool, or whose device a person has picked. */
export function seatsOf({ target: { devices }, device }: NamedTarget): Seat[] {
  if (devices === undefined || device !== undefined) return [];
  const names = typeof devices === 'number' ? Array.from({ length: devices }, () => undefined) : devices;
  const taken: (string | undefined)[] = [];
  return names.map((name, own) => ({
    place: own,
    name,
    take: (id) => (taken[own] = id),
    isTakenByAnother: (id) => taken.some((each, other) => each === id && other !== own),
  }));
}
