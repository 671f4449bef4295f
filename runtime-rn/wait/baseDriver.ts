import { WaitBuilder } from './builder.ts';
import type { ElementDriver } from './driver.ts';
import { UsageError } from './errors.ts';

export const TestFramework = {
  INSITU: 'insitu',
  DETOX: 'detox',
  APPIUM: 'appium',
  CUSTOM: 'custom',
} as const;
export type TestFramework = (typeof TestFramework)[keyof typeof TestFramework];

/** One element as a page object sees it, whatever the tool. What a subclass leaves out is an error to ask for. */
export abstract class BaseElementDriver<Element = unknown> implements ElementDriver<Element> {
  abstract exists(): Promise<boolean>;
  abstract isVisible(): Promise<boolean>;
  abstract isEnabled(): Promise<boolean>;

  wait(): WaitBuilder<Element> {
    return new WaitBuilder(this);
  }

  getFramework(): TestFramework {
    return TestFramework.CUSTOM;
  }

  getElement(): Promise<Element> {
    return this.lacks('getElement()');
  }

  getText(): Promise<string | null> {
    return this.lacks('getText()');
  }

  getAttribute(name: string): Promise<string | null> {
    return this.lacks(`getAttribute(${JSON.stringify(name)})`);
  }

  getProperty(name: string): Promise<unknown> {
    return this.lacks(`getProperty(${JSON.stringify(name)})`);
  }

  tap(): Promise<void> {
    return this.lacks('tap()');
  }

  /** Adds to the text that is there. */
  typeText(text: string): Promise<void> {
    return this.lacks(`typeText(${JSON.stringify(text)})`);
  }

  clearText(): Promise<void> {
    return this.lacks('clearText()');
  }

  private lacks(call: string): Promise<never> {
    const advice = `Add that method to ${this.constructor.name}.`;
    return Promise.reject(new UsageError(`This driver cannot answer ${call}. ${advice}`));
  }
}
