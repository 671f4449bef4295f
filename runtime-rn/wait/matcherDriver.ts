import { BaseElementDriver } from './baseDriver.ts';
import { UsageError } from './errors.ts';
import { partsOf, type ElementSelector } from './selector.ts';

export interface Combinable<Matcher> {
  and(other: Matcher): Matcher;
}

export interface Actions {
  tap(): Promise<void>;
  typeText(text: string): Promise<void>;
  clearText(): Promise<void>;
}

/** What Detox and Insitu both export, and both set as globals. */
export interface MatcherApi<Matcher, Element> {
  by: Record<'id' | 'text' | 'label' | 'type', (value: string) => Matcher>;
  element(matcher: Matcher): Element;
}

const MATCHERS = { testId: 'id', id: 'id', text: 'text', accessibility: 'label', className: 'type' } as const;

/** For tools that find with `element(by.id(...))`. */
export abstract class MatcherDriver<
  Element extends Actions,
  Matcher extends Combinable<Matcher>,
> extends BaseElementDriver<Element> {
  /** The tool's own element, for all that it can do beyond the shared methods. */
  readonly getDriver: () => Element;

  constructor(tool: string, selector: ElementSelector, given: MatcherApi<Matcher, Element> | undefined) {
    super();
    const parts = partsOf(selector);
    if (selector.xpath !== undefined) {
      throw new UsageError(`${tool} cannot find an element by xpath. Use testId, text or accessibility.`);
    }
    // Late, because a page object may be built before the tool has set its globals.
    this.getDriver = () => {
      const api = given ?? (globalThis as Partial<MatcherApi<Matcher, Element>>);
      const { by } = api;
      if (!by || !api.element) {
        throw new UsageError(`Found no "element" and "by" of ${tool}. Pass them after the selector.`);
      }
      if (selector.custom !== undefined) return api.element(selector.custom as Matcher);
      const matchers = parts.map(({ kind, value }) => by[MATCHERS[kind]](value));
      return api.element(matchers.reduce((all, next) => all.and(next)));
    };
  }

  override getElement(): Promise<Element> {
    return Promise.resolve().then(this.getDriver);
  }

  override async tap(): Promise<void> {
    await this.getDriver().tap();
  }

  override async typeText(text: string): Promise<void> {
    await this.getDriver().typeText(text);
  }

  override async clearText(): Promise<void> {
    await this.getDriver().clearText();
  }
}
