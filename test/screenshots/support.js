import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { targetFolderName } from '../../extension/common/baselines.ts';

export const WEB = targetFolderName('web', 'web');

export const PRELUDE = `import { useEffect, useState } from 'react'; import { Alert, Dimensions, I18nManager, Modal, ScrollView, Text, TextInput, View, useColorScheme } from 'react-native'; import { configureHarness, createRegistry, render } from 'react-native-insitu'; const box = element(by.id('box')); const Box = ({ children, id = 'box', ...style }) => <View testID={id} style={{ width: 40, height: 40, backgroundColor: '#ff0000', ...style }}>{children}</View>;`;

/** A blue square of 20 points that turns for ever. */
export const SPINNER = `import { ActivityIndicator, Animated } from 'react-native'; function Spinner() { const [turn] = useState(() => new Animated.Value(0)); useEffect(() => { const loop = Animated.loop(Animated.timing(turn, { toValue: 1, duration: 1300, useNativeDriver: false })); loop.start(); return () => loop.stop(); }, []); return <Animated.View testID='spinner' style={{ width: 20, height: 20, backgroundColor: '#0000ff', transform: [{ rotate: turn.interpolate({ inputRange: [0, 1], outputRange: ['0deg', '360deg'] }) }] }} />; }`;

/** The file names of a test file's baselines, with each hash as `#`. */
export function baselineNames(project, testFile) {
  return baselinePaths(project, testFile).map((file) => path.basename(file).replace(/\.[0-9a-f]{8}/, '.#'));
}

export function baselinePaths(project, testFile, name = '*') {
  const folder = project.path(`__screenshots__/${testFile}`);
  return globSync(`*/${name}.png`, { cwd: folder })
    .sort()
    .map((file) => path.join(folder, file));
}

export function readPicture(file) {
  const { width, height, data } = PNG.sync.read(readFileSync(file));
  const colorAt = (x, y) => `#${data.toString('hex', (y * width + x) * 4, (y * width + x) * 4 + 3)}`;
  const counts = {};
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) counts[colorAt(x, y)] = (counts[colorAt(x, y)] ?? 0) + 1;
  return { width, height, colorAt, counts };
}

export function flatPng(width, height, [red, green, blue], options) {
  const png = new PNG({ width, height });
  png.data.fill(Uint8Array.of(red, green, blue, 255));
  return PNG.sync.write(png, options);
}
