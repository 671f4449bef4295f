// What tests import. Each is typed from types/, which brings no globals of mocha, chai or Jest with it.
import * as devices from './device/device.ts';
import * as matchers from './elements/by.ts';
import * as locators from './elements/locator.ts';
import * as assertions from './expect/expect.ts';
import * as mocks from './expect/mocks.ts';
import * as waiting from './expect/waitFor.ts';
import * as hold from './inspect/hold.ts';
import * as habits from './jest/jest.ts';
import * as platformTests from './platformTest/platformTest.tsx';
import * as bridging from './plugins/bridge.ts';
import * as plugins from './plugins/plugins.ts';
import * as declare from './runner/declare.ts';
import * as runners from './runner/defineTest.ts';
import * as registry from './screenshots/registry.ts';
import * as harness from './stage/harness.ts';
import * as stage from './stage/render.ts';
import type { Describe, Hook, It } from './types/declare.ts';
import type { Device } from './types/device.ts';
import type { By, Locator, Matcher, WaitForMatchers } from './types/elements.ts';
import type { Expect } from './types/expect.ts';
import type { Jest } from './types/jest.ts';
import type { Fn, Mock, SpyOn } from './types/mocks.ts';
import type { PlatformTest } from './types/platformTest.ts';
import type { Bridge, GetPlugin } from './types/plugins.ts';
import type { HarnessOptions, Mount, RegisterComponent, Render, SpyAssertion } from './types/render.ts';
import type { DefineTest } from './types/runner.ts';
import type { CreateRegistry } from './types/screenshots.ts';

export type { LaunchOptions } from './types/device.ts';
export type { Locator, Matcher } from './types/elements.ts';
export type { Matchers } from './types/expect.ts';
export type { Mocked } from './types/jest.ts';
export type { Mock } from './types/mocks.ts';
export type { PlatformTestProps } from './types/platformTest.ts';
export type { AppPlugin, AppPluginContext, Plugins } from './types/plugins.ts';
export type { RenderOptions, Rendered } from './types/render.ts';
export type { RunningTest, TestReport } from './types/runner.ts';
export type { Scenarios, ScreenshotOptions } from './types/screenshots.ts';

export const describe: Describe = declare.describe;
export const it: It = declare.it;
export const test: It = declare.it;
export const xdescribe: Describe['skip'] = declare.describe.skip;
export const fdescribe: Describe['only'] = declare.describe.only;
export const xit: It['skip'] = declare.it.skip;
export const xtest: It['skip'] = declare.it.skip;
export const fit: It['only'] = declare.it.only;
export const before: Hook = declare.before;
export const after: Hook = declare.after;
export const beforeAll: Hook = declare.beforeAll;
export const afterAll: Hook = declare.afterAll;
export const beforeEach: Hook = declare.beforeEach;
export const afterEach: Hook = declare.afterEach;

export const expect: Expect = assertions.expect;
export const jest: Jest = habits.jest;
export const fn: Fn = mocks.fn;
export const spyOn: SpyOn = mocks.spyOn;

export const render: Render = stage.render;
export const element: (matcher: Matcher) => Locator = locators.element;
export const by: By = matchers.by;
export const waitFor: (locator: Locator) => WaitForMatchers = waiting.waitFor;
export const device: Device = devices.device;
/** Holds the test until a person resumes it. It fails in a run that nobody attends. */
export const pause: () => Promise<void> = hold.pause;

export const configureHarness: (options: HarnessOptions) => void = harness.configureHarness;
export const createRegistry: CreateRegistry = registry.createRegistry;
export const registerComponent: RegisterComponent = harness.registerComponent;
export const mount: Mount = stage.mount;
export const spy: (name: string) => Mock = harness.spy;
export const expectSpy: (name: string) => SpyAssertion = harness.expectSpy;

export const platformTest: PlatformTest = platformTests.platformTest;

export const plugin: GetPlugin = plugins.plugin;
export const bridge: Bridge = bridging.bridge;
export const defineTest: DefineTest = runners.defineTest;
