// Plugs a locator into the wait builder.
import { now, startTimer, stopTimer } from '../clock.ts';
import type { View } from '../platform/screen.ts';
import { settle } from '../stage/Stage.tsx';
import type { Locator } from '../types/elements.ts';
import { WaitBuilder } from '../wait/builder.ts';
import type { ElementDriver, WaitClock } from '../wait/driver.ts';
import { UsageError } from '../wait/errors.ts';
import { attributesOf } from './attributes.ts';
import type { Query } from './query.ts';
import { Unmet, step, type Step } from './step.ts';
import { wrapperProp } from './views.ts';

class LocatorDriver implements ElementDriver<Locator> {
  /** The `execute()` that is under way. */
  step: Step | undefined;
  private readonly locator: Locator;
  private readonly query: Query;

  constructor(locator: Locator, query: Query) {
    this.locator = locator;
    this.query = query;
  }

  exists(): Promise<boolean> {
    return settle().then(() => this.query.findAll().length > 0);
  }

  isVisible(): Promise<boolean> {
    return this.read((view) => attributesOf(view).visible, false);
  }

  isEnabled(): Promise<boolean> {
    return this.read((view) => attributesOf(view).enabled, false);
  }

  getText(): Promise<string | null> {
    return this.read<string | null>((view) => view.text, null);
  }

  async getAttribute(name: string): Promise<string | null> {
    const value = await this.getProperty(name);
    return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : null;
  }

  /** One of `getAttributes()`, a state such as `checked`, or else a prop. */
  getProperty(name: string): Promise<unknown> {
    const prop = name === 'class' ? 'className' : name;
    return this.read(
      (view): unknown =>
        Reflect.get({ ...view.state, ...attributesOf(view) }, name) ?? wrapperProp(view, prop),
      undefined,
    );
  }

  getElement(): Promise<Locator> {
    return Promise.resolve(this.locator);
  }

  createClock(): WaitClock {
    const { step: current } = this;
    if (!current)
      throw new UsageError("Wait on a locator with its own wait(), not with a builder of one's own.");
    return {
      now,
      pause: (ms) => current.nextChange(ms),
      setAlarm(ms, ring) {
        const timer = startTimer(ring, ms);
        return () => stopTimer(timer);
      },
    };
  }

  private async read<T>(look: (view: View) => T, whenMissing: T): Promise<T> {
    await settle();
    const view = this.query.findOne();
    if (!(view instanceof Unmet)) return look(view);
    if (this.query.findAll().length > 1) throw new UsageError(`${this.query.toString()}: ${view.reason()}`);
    return whenMissing;
  }
}

export function waitBuilderFor(locator: Locator, query: Query): WaitBuilder<Locator> {
  const driver = new LocatorDriver(locator, query);
  return new (class extends WaitBuilder<Locator> {
    override execute(): Promise<boolean> {
      return step(`${query.toString()}.wait().execute()`, (current) => {
        driver.step = current;
        return super.execute();
      });
    }
  })(driver);
}
