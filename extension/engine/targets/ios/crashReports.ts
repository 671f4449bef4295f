// A simulator's apps crash into the Mac's own folder of reports.
import { readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import * as v from 'valibot';
import { entriesEndingIn } from '../../../common/files.ts';

const FRAME_COUNT = 16;
/** Some file systems round a file's time down. */
const CLOCK_SLACK = 2_000;

const text = v.optional(v.string());
const frames = v.array(v.object({ imageIndex: v.number(), imageOffset: v.number(), symbol: text }));
const reportSchema = v.object({
  pid: v.number(),
  exception: v.object({ type: v.string(), signal: text, subtype: text }),
  lastExceptionBacktrace: v.optional(frames),
  threads: v.optional(v.array(v.object({ triggered: v.optional(v.boolean()), frames })), []),
  usedImages: v.optional(v.array(v.object({ name: text })), []),
});

/** An excerpt of the report on this process, once the system has written it. */
export function findCrashReport(pid: number, since: number): string[] | undefined {
  for (const file of entriesEndingIn(path.join(homedir(), 'Library/Logs/DiagnosticReports'), '.ips')) {
    const report = readReport(file, since);
    if (report?.pid !== pid) continue;
    const { exception, lastExceptionBacktrace, threads, usedImages } = report;
    const stack = lastExceptionBacktrace ?? threads.find(({ triggered }) => triggered)?.frames ?? [];
    return [
      [exception.type, exception.signal && `(${exception.signal})`, exception.subtype]
        .filter(Boolean)
        .join(' '),
      ...stack
        .slice(0, FRAME_COUNT)
        .map(
          ({ imageIndex, imageOffset, symbol }) =>
            `  ${usedImages[imageIndex]?.name ?? '?'}  ${symbol ?? `+${imageOffset}`}`,
        ),
      `Full report: ${file}`,
    ];
  }
  return undefined;
}

function readReport(file: string, since: number): v.InferOutput<typeof reportSchema> | undefined {
  try {
    if (statSync(file).mtimeMs < since - CLOCK_SLACK) return undefined;
    // The first line is a JSON document of its own.
    return v.parse(reportSchema, JSON.parse(readFileSync(file, 'utf8').replace(/.*/, '')));
  } catch {
    // It is half written, or it reports something other than a crash.
    return undefined;
  }
}
