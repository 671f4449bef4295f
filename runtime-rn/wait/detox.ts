import { TestFramework } from './baseDriver.ts';
import { isRecord } from './errors.ts';
import { MatcherDriver, type Actions, type Combinable, type MatcherApi } from './matcherDriver.ts';
import type { ElementSelector } from './selector.ts';

export interface DetoxAttributes {
  visible: boolean;
  enabled: boolean;
  text?: string;
}

export interface DetoxElement extends Actions {
  getAttributes(): Promise<DetoxAttributes | { elements: DetoxAttributes[] }>;
}

export interface DetoxMatcher {
  and(other: DetoxMatcher): DetoxMatcher;
}

export class DetoxElementDriver<
  Element extends DetoxElement = DetoxElement,
  Matcher extends Combinable<Matcher> = DetoxMatcher,
> extends MatcherDriver<Element, Matcher> {
  constructor(selector: ElementSelector, detox?: MatcherApi<Matcher, Element>) {
    super('Detox', selector, detox);
  }

  override getFramework(): TestFramework {
    return TestFramework.DETOX;
  }

  async exists(): Promise<boolean> {
    return (await this.read()) !== undefined;
  }

  async isVisible(): Promise<boolean> {
    return (await this.read())?.visible ?? false;
  }

  async isEnabled(): Promise<boolean> {
    return (await this.read())?.enabled ?? false;
  }

  override async getText(): Promise<string | null> {
    return (await this.read())?.text ?? null;
  }

  override async getAttribute(name: string): Promise<string | null> {
    const value = await this.getProperty(name);
    if (value === undefined || value === null) return null;
    return typeof value === 'string' ? value : JSON.stringify(value);
  }

  override async getProperty(name: string): Promise<unknown> {
    return Object.entries((await this.read()) ?? {}).find(([key]) => key === name)?.[1];
  }

  /** The attributes of the first match. */
  private async read(): Promise<DetoxAttributes | undefined> {
    try {
      const found = await this.getDriver().getAttributes();
      return 'elements' in found ? found.elements[0] : found;
    } catch (error) {
      // So Detox reports an answer of "no" from the app. A crash or a lost connection reads differently.
      if (isRecord(error) && String(error.message).includes('Test Failed')) return undefined;
      throw error;
    }
  }
}

/** `detox` is `{ element, by }`, and defaults to Detox's globals. */
export function createDetoxWrapper<
  Element extends DetoxElement = DetoxElement,
  Matcher extends Combinable<Matcher> = DetoxMatcher,
>(selector: ElementSelector, detox?: MatcherApi<Matcher, Element>): DetoxElementDriver<Element, Matcher> {
  return new DetoxElementDriver(selector, detox);
}
