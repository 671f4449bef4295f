import { createRequire } from 'node:module';
import { ISTANBUL } from '../ownFiles.ts';
import type * as Istanbul from './istanbul/index.ts';

export function loadIstanbul(): typeof Istanbul {
  return createRequire(import.meta.url)(ISTANBUL) as typeof Istanbul;
}
