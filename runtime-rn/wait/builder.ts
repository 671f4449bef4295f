import { toCheck, type Check, type CustomCondition, type WaitCondition } from './conditions.ts';
import type { ElementDriver } from './driver.ts';
import { withDefaults, type WaitOptions } from './options.ts';
import { poll, systemClock } from './poll.ts';

/** Collects conditions on one element. Nothing is checked until `execute()`. */
export class WaitBuilder<Element = unknown> {
  readonly driver: ElementDriver<Element>;
  private readonly steps: { check: Check<Element>; options: Required<WaitOptions> }[] = [];

  constructor(driver: ElementDriver<Element>) {
    this.driver = driver;
  }

  forExists(options?: WaitOptions): this {
    return this.add('forExists', (driver) => driver.exists(), options);
  }

  forVisible(options?: WaitOptions): this {
    return this.add('forVisible', (driver) => driver.isVisible(), options);
  }

  forEnabled(options?: WaitOptions): this {
    return this.add('forEnabled', (driver) => driver.isEnabled(), options);
  }

  forCustom(condition: CustomCondition<Element> | WaitCondition<Element>, options?: WaitOptions): this {
    return this.add('forCustom', toCheck(condition), options);
  }

  /** Waits for each condition in turn, each with its own timeout. False as soon as one runs out. */
  async execute(): Promise<boolean> {
    const clock = this.driver.createClock?.() ?? systemClock;
    for (const { check, options } of [...this.steps]) {
      if (!(await poll(() => check(this.driver), options, clock))) return false;
    }
    return true;
  }

  private add(method: string, check: Check<Element>, options: WaitOptions | undefined): this {
    this.steps.push({ check, options: withDefaults(method, options) });
    return this;
  }
}
