import { BaseElementDriver, TestFramework } from './baseDriver.ts';
import { isRecord, quote, UsageError } from './errors.ts';
import { partsOf, type ElementSelector } from './selector.ts';
import { toXPath, type Tree } from './xpath.ts';

export interface WebDriverElement {
  isExisting(): Promise<boolean>;
  isDisplayed(): Promise<boolean>;
  isEnabled(): Promise<boolean>;
  getText(): Promise<string>;
  getAttribute(name: string): Promise<string | null>;
  getProperty(name: string): Promise<unknown>;
  click(): Promise<unknown>;
  addValue(text: string): Promise<unknown>;
  clearValue(): Promise<unknown>;
}

/** What we use of WebdriverIO's `browser`. */
export interface WebDriverClient<Element> {
  $(selector: string): Element;
  isAndroid?: boolean;
  isIOS?: boolean;
  isNativeContext?: boolean;
}

/** For any WebDriver session: an app through Appium, or a browser. */
export class AppiumElementDriver<
  Element extends WebDriverElement = WebDriverElement,
> extends BaseElementDriver<Element> {
  /** The client's own element, for all that it can do beyond the shared methods. */
  readonly getDriver: () => Element;
  private readonly tree: () => Tree;

  constructor(selector: ElementSelector, client: WebDriverClient<Element>) {
    super();
    const parts = partsOf(selector);
    if (typeof (client as Partial<typeof client> | undefined)?.$ !== 'function') {
      throw new UsageError(`Pass WebdriverIO's browser after the selector, but got ${quote(client)}.`);
    }
    // Late, because a session can switch between the app and a web view.
    this.tree = () => {
      if (client.isNativeContext === false) return 'web';
      return client.isAndroid ? 'android' : client.isIOS ? 'ios' : 'web';
    };
    const own = (selector.xpath ?? selector.custom) as string | undefined;
    this.getDriver = () => client.$(own ?? toXPath(parts, this.tree()));
  }

  override getFramework(): TestFramework {
    return TestFramework.APPIUM;
  }

  exists(): Promise<boolean> {
    return this.read(() => true, false);
  }

  isVisible(): Promise<boolean> {
    return this.read((element) => element.isDisplayed(), false);
  }

  isEnabled(): Promise<boolean> {
    return this.read(async (element) => {
      // WebDriver knows only form controls to be disabled, and react-native-web marks the rest like this.
      if (this.tree() === 'web' && (await element.getAttribute('aria-disabled')) === 'true') return false;
      return element.isEnabled();
    }, false);
  }

  override getText(): Promise<string | null> {
    return this.read<string | null>(async (element) => {
      const text = await element.getText();
      if (text !== '' || this.tree() !== 'web') return text;
      // A browser gives no text for an input, where every other tool gives what was typed.
      const value = await element.getProperty('value');
      return typeof value === 'string' ? value : text;
    }, null);
  }

  override getAttribute(name: string): Promise<string | null> {
    return this.read((element) => element.getAttribute(name), null);
  }

  override getProperty(name: string): Promise<unknown> {
    return this.read(async (element) => {
      // Native views have attributes only.
      const value = this.tree() === 'web' ? element.getProperty(name) : element.getAttribute(name);
      return (await value) ?? undefined;
    }, undefined);
  }

  override async getElement(): Promise<Element> {
    return Promise.resolve(this.getDriver());
  }

  override async tap(): Promise<void> {
    await (await this.getElement()).click();
  }

  override async typeText(text: string): Promise<void> {
    await (await this.getElement()).addValue(text);
  }

  override async clearText(): Promise<void> {
    await (await this.getElement()).clearValue();
  }

  /** Asks first whether it exists, because WebdriverIO's other commands would wait until it does. */
  private async read<Value>(
    get: (element: Element) => Value | Promise<Value>,
    absent: Value,
  ): Promise<Value> {
    try {
      const element = await this.getElement();
      return (await element.isExisting()) ? await get(element) : absent;
    } catch (error) {
      if (isRecord(error) && /stale element|wasn't found/.test(String(error.message))) return absent;
      throw error;
    }
  }
}

export function createAppiumWrapper<Element extends WebDriverElement>(
  selector: ElementSelector,
  client: WebDriverClient<Element>,
): AppiumElementDriver<Element> {
  return new AppiumElementDriver(selector, client);
}
