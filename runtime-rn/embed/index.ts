// `react-native-insitu/embed`
import type { ComponentType } from 'react';
import type { InsituProps } from '../types/embed.ts';

export type { InsituProps } from '../types/embed.ts';

declare const __DEV__: boolean;
declare const require: (name: string) => { Insitu: ComponentType<InsituProps> };

/** Lets tests run inside this app. It renders nothing, and in a release build Metro drops all that is behind it. */
export const Insitu: ComponentType<InsituProps> = __DEV__
  ? require('../runtime/embedded.js').Insitu
  : () => null;
