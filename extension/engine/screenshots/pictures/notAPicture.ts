/** The message completes "<file> is not a picture: ". */
export class NotAPicture extends Error {
  override name = 'NotAPicture';
}

const RESTORE = 'Restore it from git, or delete it and record it again.';
const CONVERT = 'Convert it to PNG, or delete it and record it again.';

const OTHER_FORMATS: [string, RegExp][] = [
  ['JPEG', /^\xff\xd8\xff/],
  ['WebP', /^RIFF.{4}WEBP/s],
  ['GIF', /^GIF8[79]a/],
  ['AVIF', /^.{4}ftypavi[fs]/s],
  ['HEIC', /^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s],
];

export function damaged(detail: string): NotAPicture {
  return new NotAPicture(`it is damaged (${detail}). ${RESTORE}`);
}

export function truncated(): NotAPicture {
  return new NotAPicture(`it ends too early, as after an interrupted copy or download. ${RESTORE}`);
}

/** The likely story of a file that does not start with PNG's signature. */
export function explainMissingSignature(file: Buffer): NotAPicture {
  const start = file.toString('latin1', 0, 1024);
  if (start === '') return new NotAPicture(`it is empty. ${RESTORE}`);
  if ('\x89PNG\r\n\x1a\n'.startsWith(start)) return truncated();
  // Before Git LFS, as a conflict between two pointers holds both.
  if (/^<{7}[ \r\n]/m.test(start)) {
    return new NotAPicture(
      'it holds merge conflict markers. Pick a side with `git checkout --ours` or `--theirs`, or delete it and record it again.',
    );
  }
  if (start.startsWith('version https://git-lfs.')) {
    return new NotAPicture('it is a Git LFS pointer. Install Git LFS and run `git lfs pull`.');
  }
  if (['\n\x1a\n', '\r\n\x1a\r\n', '\r\r\n\x1a\r\n'].some((end) => start.startsWith(`\x89PNG${end}`))) {
    return new NotAPicture(
      'its line endings were converted, probably by git. Add `*.png binary` to .gitattributes, then check it out again, or delete it and record it again.',
    );
  }
  const format = OTHER_FORMATS.find(([, pattern]) => pattern.test(start))?.[0];
  if (format) return new NotAPicture(`it holds ${format} data under a .png name. ${CONVERT}`);
  if (/<(!doctype html|html|head|body)[\s>]/i.test(start)) {
    return new NotAPicture(`it is an HTML page, perhaps from a download that failed. ${RESTORE}`);
  }
  return new NotAPicture(`it does not start as a PNG does. ${RESTORE}`);
}
