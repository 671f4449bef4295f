import type { ComponentType, ReactElement, ReactNode } from 'react';
import type { Locator, Rect } from './elements.ts';

/** Each of these can also be set for the project, under `screenshots` in the config. */
export interface ScreenshotOptions {
  /** Painted over: every view that a locator matches, or a rectangle in points from the picture's top left corner. */
  mask?: (Locator | Rect)[];
  /** How far a pixel's colour may be off and still count as the same, from 0 (exact) to 1. */
  threshold?: number;
  /** How many pixels may differ. None by default. */
  maxDiffPixels?: number;
  /** The same as a share of the picture, from 0 to 1. With both, the stricter one holds. */
  maxDiffPixelRatio?: number;
  /** How long to wait for the view, and then for a steady picture, in ms. `actionTimeout` by default. */
  timeout?: number;
}

export interface ScreenshotMatchers {
  /** A name must be unique in its file. With none, the picture is named after its test. */
  toMatchScreenshot(name?: string, options?: ScreenshotOptions): Promise<void>;
  toMatchScreenshot(options: ScreenshotOptions): Promise<void>;
}

export interface ScenarioEntry {
  /** It is rendered as a component, so it may use hooks. */
  render: () => ReactNode;
  /** Awaited after the render. It may act and assert, as a test does. */
  waitFor?: () => unknown;
  /** A fixed wait after that, for what Insitu cannot see. */
  waitMs?: number;
  /** Overrides the registry's `storeIsolation`. */
  freshStore?: boolean;
  /** `of` crops the picture to a view. It shows the whole screen by default. */
  screenshot?: ScreenshotOptions & { of?: Locator };
}

/** A test file's default export. Each entry is rendered alone, and compared with its baseline. */
export type Scenarios = Record<string, ScenarioEntry | ScenarioEntry['render']>;

export interface RegistryOptions {
  /** Goes around the providers. */
  wrapper?: (children: ReactNode) => ReactElement;
  /** Outermost first. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each provider has props of its own
  providers?: { component: ComponentType<any>; props?: Record<string, unknown> }[];
  /** Makes the `store` prop of the providers whose `props` have that key. */
  storeFactory?: () => unknown;
  /** Give each scenario a new store. */
  storeIsolation?: boolean;
  /** The `waitMs` of entries that have none. */
  defaultWaitMs?: number;
}

export type CreateRegistry = (scenarios: Scenarios, options?: RegistryOptions) => Scenarios;
