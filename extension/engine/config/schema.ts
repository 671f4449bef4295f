import { closest, distance } from 'fastest-levenshtein';
import * as v from 'valibot';
import { InsituError } from '../../common/errors.ts';
import type { Config } from './public.ts';

// Each message completes the sentence "Set it to …".

/** setTimeout cannot count further. */
const MAX_MS = 2 ** 31 - 1;
const UNKNOWN_KEY = 'unknown:';

function wholeNumber(min: number, max: number, message: string): v.GenericSchema<number> {
  return v.pipe(v.number(message), v.integer(message), v.minValue(min, message), v.maxValue(max, message));
}

function object<Entries extends v.ObjectEntries>(
  entries: Entries,
  example: string,
): v.StrictObjectSchema<Entries, v.ErrorMessage<v.StrictObjectIssue>> {
  return v.strictObject(entries, ({ expected }) =>
    expected === 'never' ? UNKNOWN_KEY + Object.keys(entries).join() : `an object such as ${example}`,
  );
}

const milliseconds = wholeNumber(0, MAX_MS, 'a whole number of milliseconds, such as 10000');
const points = wholeNumber(1, 10_000, 'a whole number of points, such as 400');

const webTarget = object(
  {
    platform: v.literal('web'),
    viewport: v.optional(object({ width: points, height: points }, '{ width: 393, height: 852 }')),
  },
  "{ platform: 'web' }",
);

const target = v.variant('platform', [webTarget], ({ path }) =>
  path ? "'web'" : "an object such as { platform: 'web' }",
);

const TARGETS = "an object that names at least one target, such as { web: { platform: 'web' } }";
const TARGET_NAME = 'a name made of letters, digits, dots, dashes and underscores';

const config = object(
  {
    $schema: v.optional(v.string('the address of a JSON schema')),
    targets: v.optional(
      v.pipe(
        v.custom<Record<string, unknown>>((value) => !Array.isArray(value), TARGETS),
        v.record(v.pipe(v.string(), v.regex(/^\w[\w.-]*$/, TARGET_NAME)), target, TARGETS),
        v.minEntries(1, TARGETS),
      ),
    ),
    setupFiles: v.optional(
      v.array(v.string('the path of a file'), "a list of paths, such as ['./insitu.setup.tsx']"),
    ),
    timeout: v.optional(milliseconds),
    actionTimeout: v.optional(milliseconds),
    isolation: v.optional(v.picklist(['modules', 'reload', 'relaunch'], "'modules', 'reload' or 'relaunch'")),
  },
  '{ timeout: 10000 }',
);

export function validateConfig(value: unknown, file: string): Config {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new InsituError(`${file} does not export a config.`, {
      fix: 'Make its default export an object: defineConfig({ ... }).',
      file,
    });
  }
  const result = v.safeParse(config, value);
  if (result.success) return result.output;

  // A misspelt key also makes the right one missing, and the spelling is the cause.
  const issue = result.issues.find(({ message }) => message.startsWith(UNKNOWN_KEY)) ?? result.issues[0];
  const key = v.getDotPath(issue) ?? '';
  if (issue.message.startsWith(UNKNOWN_KEY)) {
    const fix = suggestKey(String(issue.input), issue.message.slice(UNKNOWN_KEY.length).split(','));
    throw new InsituError(`Unknown key \`${key}\` in ${file}.`, { fix, file });
  }
  if (issue.type === 'strict_object' && issue.input === undefined) {
    throw new InsituError(`\`${key}\` is missing in ${file}.`, {
      fix: `Add it, to make ${issue.message}.`,
      file,
    });
  }
  throw new InsituError(`\`${key}\` in ${file} cannot be ${issue.received}.`, {
    fix: `Set it to ${issue.message}.`,
    file,
  });
}

function suggestKey(unknown: string, known: string[]): string {
  const nearest = closest(unknown, known);
  if (distance(unknown.toLowerCase(), nearest.toLowerCase()) <= 3) return `Did you mean \`${nearest}\`?`;
  return `Remove it. The keys there are ${known.filter((key) => key !== '$schema').join(', ')}.`;
}
