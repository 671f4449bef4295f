// Names an ICC profile by what it does to colours. There are dozens of sRGB profiles, and optimisers swap them.
import { createHash } from 'node:crypto';

/** The XYZ of red, green and blue, adapted to D50 as profiles store them. */
const PRIMARIES = {
  sRGB: [0.4361, 0.2225, 0.0139, 0.3851, 0.7169, 0.0971, 0.1431, 0.0606, 0.7141],
  'Display P3': [0.5151, 0.2412, -0.001, 0.292, 0.6922, 0.0419, 0.1571, 0.0666, 0.7841],
};
const PRIMARY_SLACK = 0.003;
const CURVE_SLACK = 0.003;

/** Throws a RangeError if the profile is cut short. */
export function nameProfile(profile: Buffer): string {
  const tags = readTags(profile);
  const hasSrgbCurves = (...names: string[]): boolean => names.every((name) => isSrgbCurve(tags.get(name)));
  if (hasSrgbCurves('kTRC')) return 'sRGB';
  if (hasSrgbCurves('rTRC', 'gTRC', 'bTRC')) {
    const found = ['rXYZ', 'gXYZ', 'bXYZ'].flatMap((name) => fixedPoints(tags.get(name)?.subarray(8, 20)));
    for (const [name, wanted] of Object.entries(PRIMARIES)) {
      if (wanted.every((value, index) => Math.abs(value - (found[index] ?? NaN)) < PRIMARY_SLACK))
        return name;
    }
  }
  // Different profiles share descriptions such as "Display".
  const hash = createHash('sha256').update(profile).digest('hex').slice(0, 8);
  return `${readText(tags.get('desc')) || 'ICC profile'} (${hash})`;
}

function readTags(profile: Buffer): Map<string, Buffer> {
  const tags = new Map<string, Buffer>();
  for (let index = 0; index < profile.readUInt32BE(128); index++) {
    const entry = 132 + index * 12;
    const start = profile.readUInt32BE(entry + 4);
    const end = start + profile.readUInt32BE(entry + 8);
    tags.set(profile.toString('latin1', entry, entry + 4), profile.subarray(start, end));
  }
  return tags;
}

function fixedPoints(bytes: Buffer = Buffer.alloc(0)): number[] {
  return Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readInt32BE(index * 4) / 0x10000);
}

function isSrgbCurve(tag: Buffer | undefined): boolean {
  if (!tag) return false;
  return [0.1, 0.25, 0.5, 0.75, 0.9].every(
    (level) => Math.abs(applyCurve(tag, level) - ((level + 0.055) / 1.055) ** 2.4) < CURVE_SLACK,
  );
}

/** NaN for the kinds of curve that cannot be sRGB's, such as a plain gamma. */
function applyCurve(tag: Buffer, level: number): number {
  if (tag.toString('latin1', 0, 4) === 'para') {
    const [gamma = NaN, a = NaN, b = NaN, c = NaN, d = NaN, e = 0, f = 0] = fixedPoints(tag.subarray(12, 40));
    return level >= d ? (a * level + b) ** gamma + e : c * level + f;
  }
  const points = tag.readUInt32BE(8);
  if (points < 2) return NaN;
  const position = level * (points - 1);
  const below = tag.readUInt16BE(12 + Math.floor(position) * 2);
  const above = tag.readUInt16BE(12 + Math.ceil(position) * 2);
  return (below + (above - below) * (position % 1)) / 0xffff;
}

function readText(tag: Buffer | undefined): string {
  if (!tag) return '';
  // Version 4 keeps UTF-16 records, of which this takes the first. Version 2 keeps ASCII.
  const isUnicode = tag.toString('latin1', 0, 4) === 'mluc';
  const start = isUnicode ? tag.readUInt32BE(24) : 12;
  const text = tag.toString('latin1', start, start + tag.readUInt32BE(isUnicode ? 20 : 8));
  return text
    .replace(/[^ -~]/g, '')
    .slice(0, 60)
    .trim();
}
