import { TestFramework } from './baseDriver.ts';
import type { WaitBuilder } from './builder.ts';
import type { ElementDriver } from './driver.ts';
import { MatcherDriver, type MatcherApi } from './matcherDriver.ts';
import type { ElementSelector } from './selector.ts';
import type { Locator, Matcher } from '../types/elements.ts';

export class InsituElementDriver extends MatcherDriver<Locator, Matcher> {
  constructor(selector: ElementSelector, insitu?: MatcherApi<Matcher, Locator>) {
    super('Insitu', selector, insitu);
  }

  /** The locator's own builder, which wakes on commits and ignores faked timers. */
  override wait(): WaitBuilder<Locator> {
    return this.getDriver().wait();
  }

  override getFramework(): TestFramework {
    return TestFramework.INSITU;
  }

  exists(): Promise<boolean> {
    return this.reader.exists();
  }

  isVisible(): Promise<boolean> {
    return this.reader.isVisible();
  }

  isEnabled(): Promise<boolean> {
    return this.reader.isEnabled();
  }

  override getText(): Promise<string | null> {
    return this.reader.getText();
  }

  override getAttribute(name: string): Promise<string | null> {
    return this.reader.getAttribute(name);
  }

  override getProperty(name: string): Promise<unknown> {
    return this.reader.getProperty(name);
  }

  private get reader(): ElementDriver<Locator> {
    return this.wait().driver;
  }
}

/** `insitu` is `{ element, by }`, and defaults to the globals of a test file. */
export function createInsituWrapper(
  selector: ElementSelector,
  insitu?: MatcherApi<Matcher, Locator>,
): InsituElementDriver {
  return new InsituElementDriver(selector, insitu);
}
