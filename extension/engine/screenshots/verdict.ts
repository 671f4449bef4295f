// Holds one picture against its baseline.
import path from 'node:path';
import { namesIn, readIfThere } from '../../common/files.ts';
import { relativePath } from '../../common/paths.ts';
import type { ScreenshotConfig } from '../config/public.ts';
import type { ReviewStore } from '../review/store.ts';
import { writeBaseline } from './baselineFiles.ts';
import { folded } from './claims.ts';
import { describeExtent, evidenceOfChange, evidenceOfNew, type Evidence } from './findings.ts';
import { compare, encode, NotAPicture } from './pictures/index.ts';
import { DEFAULT_THRESHOLD, type Raster, type Tolerance } from './pictures/types.ts';

export type Allowance = Omit<ScreenshotConfig, 'mask'>;

type Verdict =
  | { outcome: 'matched' }
  | { outcome: 'written'; isNew: boolean }
  | { outcome: 'failed'; reason: string; evidence: Evidence };

interface Case {
  picture: Raster;
  file: string;
  own: Allowance;
  project: Allowance;
  mayWrite: boolean;
}

/** Rejects, and touches nothing, if what is at the baseline's path is not one. */
export async function judge(store: ReviewStore, given: Case): Promise<Verdict> {
  const { picture, file, mayWrite } = given;
  const shown = relativePath(store.root, file);
  requireSameCase(file, shown);
  const actual = await encode(picture);
  const baseline = readIfThere(file);
  const mismatch =
    baseline &&
    (await compare(baseline, actual.bytes, toleranceOf(given)).catch((error: unknown) => {
      if (!(error instanceof NotAPicture)) throw error;
      throw new Error(
        `${shown} is not a picture: ${error.message}\nIt is left as it is. To record it anew, delete it.`,
      );
    }));
  if (mismatch?.matches) return { outcome: 'matched' };
  if (mayWrite) {
    writeBaseline(file, actual.bytes);
    return { outcome: 'written', isNew: !baseline };
  }
  if (!baseline || !mismatch)
    return {
      outcome: 'failed',
      reason: 'it has no baseline yet.',
      evidence: await evidenceOfNew(store, actual),
    };

  const evidence = await evidenceOfChange(store, { baseline, actual, mismatch });
  const reason = `it differs from its baseline in ${describeExtent(evidence)}. ${evidence.note ?? ''}`.trim();
  return { outcome: 'failed', reason, evidence };
}

/** A Mac would open `Menu.png` for `menu.png`, and Linux would not. So the folder's own listing decides. */
function requireSameCase(file: string, shown: string): void {
  const parts = file.split(path.sep);
  // The picture, its target's folder and its test file's.
  for (let depth = 1; depth <= 3; depth += 1) {
    const wanted = parts.at(-depth) ?? '';
    const namesakes = namesIn(parts.slice(0, -depth).join(path.sep)).filter(
      (name) => folded(name) === folded(wanted),
    );
    const other = namesakes.find((name) => name.normalize('NFC') !== wanted.normalize('NFC'));
    if (other !== undefined) {
      throw new Error(
        `its baseline is ${shown}, but on the disk '${wanted}' is spelt '${other}'. Names that differ only in case are one file on some systems: rename it with \`git mv\`.`,
      );
    }
  }
}

/** A call that sets either allowance replaces both of the project's. */
function toleranceOf({ picture, own, project }: Case): Tolerance {
  const setsAny = ({ maxDiffPixels, maxDiffPixelRatio }: Allowance): boolean =>
    maxDiffPixels !== undefined || maxDiffPixelRatio !== undefined;
  const allowance = [own, project].find(setsAny) ?? { maxDiffPixels: 0 };
  const { maxDiffPixels = Infinity, maxDiffPixelRatio = 1 } = allowance;
  return {
    threshold: own.threshold ?? project.threshold ?? DEFAULT_THRESHOLD,
    allowedPixels: Math.min(maxDiffPixels, Math.floor(maxDiffPixelRatio * picture.width * picture.height)),
  };
}
