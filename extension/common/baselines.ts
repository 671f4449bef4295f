// Where a baseline lies. This is a stored format (docs/screenshots.md): a change here orphans people's pictures.
import path from 'node:path';
import { sha256 } from './files.ts';

export const BASELINES_FOLDER = '__screenshots__';

const PLAIN_NAME = /^[A-Za-z0-9][\w-]{0,63}$/;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
const MAX_SLUG_BYTES = 64;
const SYSTEMS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'macos', win32: 'windows' };

/** What tells one picture of a test file from the others. */
export type PictureKey = { variant?: string } & (
  | { name: string }
  | { scenario: string }
  /** `occurrence` counts the earlier tests with these titles, and `index` the test's earlier pictures with no name. */
  | { titles: string[]; occurrence: number; index: number }
);

/** Whether every file system takes it as it is. */
export function isPortable(name: string): boolean {
  return !RESERVED_ON_WINDOWS.test(name) && !name.endsWith('.');
}

/** A browser draws text differently on each system. */
export function targetFolderName(target: string, platform: string): string {
  return platform === 'web' ? `${target}-${SYSTEMS[process.platform] ?? process.platform}` : target;
}

/** All the baselines of one test file, in a folder for each target. */
export function baselinesOf(testFile: string): string {
  return path.join(path.dirname(testFile), BASELINES_FOLDER, path.basename(testFile));
}

export function baselineName(key: PictureKey): string {
  return `${stemOf(key)}${key.variant === undefined ? '' : `@${key.variant}`}.png`;
}

/** A plain name has no dot, so it never equals one with a hash. */
function stemOf(key: PictureKey): string {
  if ('name' in key)
    return PLAIN_NAME.test(key.name) && isPortable(key.name) ? key.name : withHash(key.name, key.name);
  if ('scenario' in key) return withHash(key.scenario, { scenario: key.scenario });
  const { titles, occurrence, index } = key;
  return withHash([...titles, ...(index > 0 ? [index + 1] : [])].join(' '), [titles, occurrence, index]);
}

function withHash(text: string, identity: unknown): string {
  // The end of a long title path is the part that tells tests apart.
  const letters = Array.from(text.normalize('NFC').replace(/[^\p{L}\p{M}\p{Nd}_]+/gu, '-')).slice(
    -MAX_SLUG_BYTES,
  );
  while (Buffer.byteLength(letters.join('')) > MAX_SLUG_BYTES) letters.shift();
  const slug = letters.join('').replace(/^[-\p{M}]+|-$/gu, '') || 'screenshot';
  return `${slug}${isPortable(slug) ? '' : '_'}.${sha256(JSON.stringify(identity)).slice(0, 8)}`;
}

/** For paths from the project's folder, with forward slashes. */
export function isBaselinePath(baseline: string, testFile: string): boolean {
  const parts = baseline.split('/');
  return (
    parts.every((part) => !/^\.{0,2}$|\0/.test(part) && (path.sep === '/' || !/[\\:]/.test(part))) &&
    parts.at(-4) === BASELINES_FOLDER &&
    baseline.endsWith('.png') &&
    /\.[cm]?[jt]sx?$/.test(testFile) &&
    testFile === [...parts.slice(0, -4), parts.at(-3)].join('/')
  );
}
