import { toCondition, type CustomCondition, type WaitCondition } from './conditions.ts';
import type { ElementDriver } from './driver.ts';
import { withDefaults, type WaitOptions } from './options.ts';
import { poll, systemClock } from './poll.ts';

/** Collects conditions on one element. Nothing is checked until `execute()`. */
export class WaitBuilder<Element = unknown> {
  readonly driver: ElementDriver<Element>;
  private readonly steps: { condition: WaitCondition<Element>; options: Required<WaitOptions> }[] = [];

  constructor(driver: ElementDriver<Element>) {
    this.driver = driver;
  }

  forExists(options?: WaitOptions): this {
    return this.add('forExists', { check: (driver) => driver.exists() }, options);
  }

  forVisible(options?: WaitOptions): this {
    return this.add('forVisible', { check: (driver) => driver.isVisible() }, options);
  }

  forEnabled(options?: WaitOptions): this {
    return this.add('forEnabled', { check: (driver) => driver.isEnabled() }, options);
  }

  forCustom(condition: CustomCondition<Element> | WaitCondition<Element>, options?: WaitOptions): this {
    return this.add('forCustom', toCondition(condition), options);
  }

  /** Waits for each condition in turn, each with its own timeout. False as soon as one runs out. */
  async execute(): Promise<boolean> {
    const clock = this.driver.createClock?.() ?? systemClock;
    for (const { condition, options } of [...this.steps]) {
      if (!(await poll(() => condition.check(this.driver), options, clock))) return false;
    }
    return true;
  }

  private add(method: string, condition: WaitCondition<Element>, options: WaitOptions | undefined): this {
    this.steps.push({ condition, options: withDefaults(method, options) });
    return this;
  }
}
