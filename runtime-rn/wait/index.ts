// react-native-insitu/wait. Nothing in this folder needs React Native, Node or the DOM.
export { AppiumElementDriver, createAppiumWrapper } from './appium.ts';
export { BaseElementDriver, TestFramework } from './baseDriver.ts';
export { WaitBuilder } from './builder.ts';
export { WaitCondition, type CustomCondition } from './conditions.ts';
export { createDetoxWrapper, DetoxElementDriver } from './detox.ts';
export type { ElementDriver, WaitClock } from './driver.ts';
export { createInsituWrapper } from './insitu.ts';
export type { WaitOptions } from './options.ts';
export type { ElementSelector } from './selector.ts';
