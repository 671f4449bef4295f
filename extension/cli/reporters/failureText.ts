import { codeFrameColumns } from '@babel/code-frame';
import { structuredPatch } from 'diff';
import picocolors from 'picocolors';
import { relativePath } from '../../common/paths.ts';
import { plural, printable, readText } from '../../common/text.ts';
import type { Failure, Frame, Location } from '../../engine/model.ts';
import { indent, type Colors } from '../terminal.ts';

const NO_COLORS = picocolors.createColors(false);
const DIFF_TIMEOUT = 1_000;

export function shortLocation({ file, line, column }: Location, cwd: string): string {
  return printable(`${relativePath(cwd, file)}:${line}:${column}`);
}

/** For files: the message, the diff, and a stack with absolute paths. */
export function plainFailure({ message, diff, frames }: Failure): string {
  const stack = frames.map((frame) =>
    frameText(frame, ({ file, line, column }) => `${file}:${line}:${column}`),
  );
  return [message, ...(diff ? ['', diffText(diff, NO_COLORS), ''] : []), indent(stack.join('\n'), 4)].join(
    '\n',
  );
}

/** For people: with colours, the code around it, and short paths. */
export function richFailure(
  { message, diff, location, frames }: Failure,
  colors: Colors,
  cwd: string,
): string {
  const stack = frames.map((frame) => printable(frameText(frame, (each) => shortLocation(each, cwd))));
  return [
    printable(message),
    diff && diffText(diff, colors),
    location && codeFrame(location, colors),
    colors.dim(stack.join('\n')),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function frameText(frame: Frame, describe: (location: Location) => string): string {
  if (frame.kind === 'folded') return `… ${plural(frame.count, 'library frame')}`;
  return frame.name === undefined
    ? `at ${describe(frame.location)}`
    : `at ${frame.name} (${describe(frame.location)})`;
}

function diffText({ expected, actual }: NonNullable<Failure['diff']>, colors: Colors): string {
  const patch = structuredPatch('', '', `${expected}\n`, `${actual}\n`, '', '', {
    context: 5,
    timeout: DIFF_TIMEOUT,
  });
  if (!patch) return 'The values differ too much to show how.';
  const paint: Record<string, (text: string) => string> = {
    '-': colors.green,
    '+': colors.red,
    ' ': colors.dim,
  };
  const hunks = patch.hunks.map(({ lines }) =>
    lines
      .map((line) => (paint[line.charAt(0)] ?? String)(printable(`${line.charAt(0)} ${line.slice(1)}`)))
      .join('\n'),
  );
  return `${colors.green('- Expected')}\n${colors.red('+ Actual')}\n\n${hunks.join(`\n${colors.dim('  …')}\n`)}`;
}

function codeFrame({ file, line, column }: Location, colors: Colors): string | undefined {
  try {
    return codeFrameColumns(
      printable(readText(file)),
      { start: { line, column } },
      { forceColor: colors.isColorSupported, linesBelow: 2 },
    );
  } catch {
    // The file may have been deleted since.
    return undefined;
  }
}
