import type { ElementDriver } from './driver.ts';
import { isRecord, quote, UsageError } from './errors.ts';

/** Extend it for a condition that you use in many places, and pass an instance to `forCustom`. */
export abstract class WaitCondition<Element = unknown> {
  abstract check(driver: ElementDriver<Element>): boolean | Promise<boolean>;
}

/** The element must exist, and all that is given must hold. */
export interface CustomCondition<Element = unknown> {
  /** One of the names in its `class` attribute. */
  hasClassName?: string;
  /** With any value, unless one is given. */
  hasAttribute?: { name: string; value?: string };
  /** A part of its text. */
  hasText?: string;
  hasProperty?: { name: string; value: unknown };
  custom?: (element: Element, driver: ElementDriver<Element>) => unknown;
}

export type Check<Element> = (driver: ElementDriver<Element>) => boolean | Promise<boolean>;

const isString = (value: unknown): boolean => typeof value === 'string';

const SHAPES: Record<keyof CustomCondition, { wanted: string; fits: (value: unknown) => boolean }> = {
  hasClassName: { wanted: 'one class name', fits: (name) => typeof name === 'string' && /^\S+$/.test(name) },
  hasAttribute: {
    wanted: '{ name, value? }, both strings',
    fits: (given) => isRecord(given) && isString(given.name) && isString(given.value ?? ''),
  },
  hasText: { wanted: 'a string', fits: isString },
  hasProperty: {
    wanted: '{ name, value }',
    fits: (given) => isRecord(given) && isString(given.name) && 'value' in given,
  },
  custom: { wanted: 'a function', fits: (given) => typeof given === 'function' },
};

export function toCheck<Element>(given: CustomCondition<Element> | WaitCondition<Element>): Check<Element> {
  if (isCondition(given)) return (driver) => given.check(driver);
  validate(given);
  return (driver) =>
    holds(given, driver).catch((error: unknown) => {
      // An element can go away between two reads, which only means "not yet".
      if (error instanceof UsageError) throw error;
      return false;
    });
}

function isCondition<Element>(
  given: CustomCondition<Element> | WaitCondition<Element>,
): given is WaitCondition<Element> {
  return isRecord(given) && typeof given.check === 'function';
}

function validate(given: unknown): void {
  const kinds = Object.keys(SHAPES).join(', ');
  const parts = isRecord(given) ? Object.entries(given).filter(([, value]) => value !== undefined) : [];
  if (parts.length === 0) {
    throw new UsageError(
      `forCustom() takes a WaitCondition or an object with any of ${kinds}, but got ${quote(given)}.`,
    );
  }
  for (const [kind, value] of parts) {
    const shape = Object.entries(SHAPES).find(([name]) => name === kind)?.[1];
    if (!shape) throw new UsageError(`forCustom() has no condition "${kind}". There are: ${kinds}.`);
    if (!shape.fits(value)) {
      throw new UsageError(`forCustom(): ${kind} must be ${shape.wanted}, but got ${quote(value)}.`);
    }
  }
}

async function holds<Element>(
  { hasClassName, hasAttribute, hasText, hasProperty, custom }: CustomCondition<Element>,
  driver: ElementDriver<Element>,
): Promise<boolean> {
  if (!(await driver.exists())) return false;
  if (hasClassName !== undefined) {
    const names = (await driver.getAttribute('class'))?.split(/\s+/);
    if (!names?.includes(hasClassName)) return false;
  }
  if (hasAttribute) {
    const value = await driver.getAttribute(hasAttribute.name);
    if (value === null || value !== (hasAttribute.value ?? value)) return false;
  }
  if (hasText !== undefined && !(await driver.getText())?.includes(hasText)) return false;
  if (hasProperty && (await driver.getProperty(hasProperty.name)) !== hasProperty.value) return false;
  return !custom || Boolean(await custom(await driver.getElement(), driver));
}
