// Makes a test of each entry in a test file's default export, and one more for each variant.
import { createElement, isValidElement, type ReactNode } from 'react';
import { device } from '../device/device.ts';
import { step } from '../elements/step.ts';
import { openCollection } from '../runner/collection.ts';
import { settings } from '../settings.ts';
import { renderInside } from '../stage/render.ts';
import type { TestContext } from '../types/declare.ts';
import type { ScenarioEntry } from '../types/screenshots.ts';
import { matchPicture } from './match.ts';
import { refuseUnknownKeys } from './options.ts';
import { surroundingsOf } from './registry.ts';
import { VariantFrame } from './variants.tsx';

const KEYS = ['render', 'waitFor', 'waitMs', 'freshStore', 'screenshot'];

export function declareScenarios(fileExports: unknown): void {
  const scenarios = (fileExports as { default?: unknown } | undefined)?.default;
  // A component is exported to keep a router from complaining.
  if (typeof scenarios !== 'object' || scenarios === null || '$$typeof' in scenarios) return;
  if (Array.isArray(scenarios))
    throw new TypeError("Scenarios are exported as a map by title: { 'Button/Plain': () => <Button /> }.");

  for (const [title, entry] of Object.entries(scenarios)) {
    for (const variant of [undefined, ...settings.screenshots.variants]) {
      openCollection('A scenario').addScenario({ title, variant }, function (this: TestContext) {
        return runScenario(title, entry, this);
      });
    }
  }
}

function readEntry(title: string, given: unknown): ScenarioEntry {
  const isComponent =
    typeof given === 'function' || (typeof given === 'object' && given && '$$typeof' in given);
  const entry = (isComponent ? { render: given } : given) as Partial<ScenarioEntry> | null | undefined;
  if (!entry?.render || isValidElement(entry.render))
    throw new TypeError(
      `The scenario '${title}' must be a function, such as () => <Button />, or { render: ... } with one.`,
    );
  refuseUnknownKeys(entry, KEYS, `The scenario '${title}'`);
  if (entry.waitMs !== undefined && !(Number.isFinite(entry.waitMs) && entry.waitMs >= 0))
    throw new TypeError(`The scenario '${title}' needs a number of milliseconds for waitMs.`);
  return entry as ScenarioEntry;
}

async function runScenario(title: string, given: unknown, test: TestContext): Promise<void> {
  const entry = readEntry(title, given);
  const { render, waitFor, waitMs = 0, screenshot: { of: subject = device, ...options } = {} } = entry;
  if (waitMs > 0 && test.timeout() > 0) test.timeout(test.timeout() + waitMs);

  const surround = surroundingsOf(entry);
  const Scenario = (): ReactNode => surround(createElement(render));
  await renderInside(VariantFrame, createElement(Scenario));
  await waitFor?.();
  if (waitMs > 0) await step('waitMs', (current) => current.sleep(waitMs));
  await matchPicture(subject, { scenario: title }, options);
}
