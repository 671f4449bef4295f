/** A mistake that no amount of waiting puts right, so it is never retried or taken for "not yet". */
export class UsageError extends Error {
  override readonly name: string = 'WaitUsageError';
}

export function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : `{${Object.keys(value).join(', ')}}`;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
