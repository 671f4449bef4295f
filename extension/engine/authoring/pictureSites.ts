// Where in a test file pictures are taken, and which baselines and changes are theirs.
import path from 'node:path';
import { baselineName, baselinesOf, type PictureKey } from '../../common/baselines.ts';
import { namesIn } from '../../common/files.ts';
import type { Change } from '../../common/review.ts';
import { at, comparePositions, spanOf, type Span } from '../discovery/syntax.ts';
import type { Source } from './source.ts';

/** A scenario's title, or a `toMatchScreenshot(...)` without its subject. */
export interface PictureSite extends Span {
  /** The baseline's name with no variant and no ending. Absent where only a run can tell. */
  stem: string | undefined;
  /** That of the whole call, where a run may place it. */
  firstLine: number;
}

export interface Baseline {
  file: string;
  /** The name of its target's folder. */
  target: string;
  variant: string | undefined;
}

export function findPictureSites(source: Source): PictureSite[] {
  const scenarios = source.tests
    .filter(({ isScenario }) => isScenario)
    .map(({ title, dynamic, start, end }) => {
      const entry = source.places.find(
        ({ node }) => node.key && comparePositions(spanOf(node).start, start) === 0,
      );
      const key = at(entry?.node, 'key');
      const stem = dynamic ? undefined : stemOf({ scenario: title });
      return { ...(key ? spanOf(key) : { start, end }), stem, firstLine: start.line };
    });
  const calls = source.screenshots.map((call) => {
    const key = keyOf(call, source);
    const { start } = spanOf(at(call.place.node, 'callee', 'property') ?? call.place.node);
    return { start, end: call.end, stem: key && stemOf(key), firstLine: call.start.line };
  });
  return [...calls, ...scenarios];
}

/** For every target, in a steady order. */
export function baselinesAt({ stem }: PictureSite, testFile: string): Baseline[] {
  const folder = baselinesOf(testFile);
  return namesIn(folder)
    .sort()
    .flatMap((target) =>
      namesIn(path.join(folder, target))
        .sort()
        .flatMap((name) => {
          const parts = partsOf(name);
          const file = path.join(folder, target, name);
          return parts && parts.stem === stem ? { file, target, variant: parts.variant } : [];
        }),
    );
}

/** By name, which follows the code as it moves. Only a picture whose name is computed goes by its line. */
export function siteOf({ baseline, line = 0 }: Change, sites: PictureSite[]): PictureSite | undefined {
  const own = partsOf(path.posix.basename(baseline))?.stem;
  return (
    sites.find(({ stem }) => stem === own) ??
    sites.find(({ stem, firstLine, end }) => stem === undefined && firstLine <= line && line <= end.line)
  );
}

function keyOf(call: Source['screenshots'][number], { tests, screenshots }: Source): PictureKey | undefined {
  if (call.name !== undefined) return call.name === null ? undefined : { name: call.name };
  const test = tests.find(({ id, kind }) => id === call.nodeId && kind === 'test');
  if (!test || test.dynamic) return undefined;
  const { titles } = test;
  const namesakes = tests.filter(
    (each) => each.kind === 'test' && JSON.stringify(each.titles) === JSON.stringify(titles),
  );
  const unnamed = screenshots.filter(({ name, nodeId }) => name === undefined && nodeId === test.id);
  return { titles, occurrence: namesakes.indexOf(test), index: unnamed.indexOf(call) };
}

function stemOf(key: PictureKey): string {
  return path.basename(baselineName(key), '.png');
}

function partsOf(fileName: string): { stem: string; variant: string | undefined } | undefined {
  // Some file systems hand a name back in another normal form.
  const [, stem, variant] = /^([^@]+)(?:@(.+))?\.png$/.exec(fileName.normalize('NFC')) ?? [];
  return stem === undefined ? undefined : { stem, variant };
}
