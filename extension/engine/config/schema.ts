import { isIPv4 } from 'node:net';
import path from 'node:path';
import { closest, distance } from 'fastest-levenshtein';
import * as v from 'valibot';
import { isPortable } from '../../common/baselines.ts';
import { InsituError } from '../../common/errors.ts';
import { checkRemoteKeys, checkTargetKeys } from './conflicts.ts';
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

const MOST_DEVICES = 64;

function httpUrl(value: string): URL | undefined {
  const url = URL.parse(value);
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

function isPublicUrl(value: string): boolean {
  const url = httpUrl(value);
  return url?.href === `${url?.origin ?? ''}/` && !/^(0\.0\.0\.0|\[.*)$/.test(url.hostname);
}

const CAPABILITIES = "an object such as { browserName: 'chrome' }";
const remoteEntries = {
  webdriver: v.optional(
    object(
      {
        url: text("a URL such as 'http://grid.example:4444/wd/hub'", (url) => httpUrl(url) !== undefined),
        capabilities: v.pipe(
          v.custom<Record<string, unknown>>((value) => !Array.isArray(value), CAPABILITIES),
          v.record(v.string(), v.unknown(), CAPABILITIES),
        ),
        timeout: v.optional(wholeNumber(1, MAX_MS, 'a whole number of milliseconds, such as 60000')),
      },
      "{ url: 'http://grid.example:4444/wd/hub', capabilities: { browserName: 'chrome' } }",
    ),
  ),
  publicUrl: v.optional(
    text("a URL with a name or an IPv4 address and no path, such as 'http://192.168.1.20'", isPublicUrl),
  ),
};

const webTarget = object(
  {
    platform: v.literal('web'),
    devices: v.optional(wholeNumber(1, MOST_DEVICES, `a number of browsers from 1 to ${MOST_DEVICES}`)),
    viewport: v.optional(object({ width: points, height: points }, '{ width: 393, height: 852 }')),
    ...remoteEntries,
  },
  "{ platform: 'web' }",
);

function text(message: string, isValid = (value: string) => value.trim() !== ''): v.GenericSchema<string> {
  return v.pipe(v.string(message), v.check(isValid, message));
}

/** 0.0.0.0 would open us on every network, and no device can call it. */
function isAddress(value: unknown): boolean {
  return typeof value === 'string' && isIPv4(value) && value !== '0.0.0.0';
}

const POOL = `a number from 1 to ${MOST_DEVICES}, or a list of different devices, such as ['Pixel_8', 'Pixel_9']`;
const deviceList = v.pipe(
  v.array(text(POOL), POOL),
  v.check((names) => names.length > 0 && new Set(names).size === names.length, POOL),
);

const appEntries = {
  devices: v.optional(v.union([wholeNumber(1, MOST_DEVICES, POOL), deviceList], POOL)),
  appId: v.optional(text("an app's id, such as 'com.shop'", (id) => /^\w[\w.-]*$/.test(id))),
  build: v.optional(text("a shell command, such as 'npm run build:debug'")),
  launcher: v.optional(
    v.picklist(['native', 'dev-client', 'expo-go'], "'native', 'dev-client' or 'expo-go'"),
  ),
  external: v.optional(v.boolean('true or false')),
  lan: v.optional(
    v.custom<boolean | string>(
      (value) => typeof value === 'boolean' || isAddress(value),
      "true, or this computer's IPv4 address, such as '192.168.1.20'",
    ),
  ),
  deviceAddress: v.optional(text("the device's IPv4 address, such as '192.168.1.31'", isAddress)),
  ...remoteEntries,
};

const androidTarget = object(
  {
    platform: v.literal('android'),
    avd: v.optional(text('a name from `emulator -list-avds`')),
    serial: v.optional(text('a serial from `adb devices`')),
    binaryPath: v.optional(text('the path of an .apk file', (file) => file.endsWith('.apk'))),
    ...appEntries,
  },
  "{ platform: 'android' }",
);

const iosTarget = object(
  {
    platform: v.literal('ios'),
    simulator: v.optional(text("a simulator's name or UDID, such as 'iPhone 17'")),
    device: v.optional(text("an iPhone's name or UDID")),
    binaryPath: v.optional(text('the path of an .app folder', (file) => /\.app\/?$/.test(file))),
    ...appEntries,
  },
  "{ platform: 'ios' }",
);

const target = v.variant('platform', [androidTarget, iosTarget, webTarget], (issue) =>
  issue.path ? "'android', 'ios' or 'web'" : "an object such as { platform: 'android' }",
);

function numberFrom(
  min: number,
  max: number,
  message = `a number from ${min} to ${max}`,
): v.GenericSchema<number> {
  return v.pipe(v.number(message), v.minValue(min, message), v.maxValue(max, message));
}

/** Their names go into baselines' paths, and some file systems ignore case. */
function differInMoreThanCase(named: Record<string, unknown>): boolean {
  return new Set(Object.keys(named).map((name) => name.toLowerCase())).size === Object.keys(named).length;
}

const MASK = "{ id: 'clock' } or { x: 0, y: 0, width: 80, height: 20 }";
const [place, extent] = [numberFrom(0, 10_000), numberFrom(1, 10_000)];
const mask = v.union(
  [
    object({ id: text('a testID') }, MASK),
    object({ x: place, y: place, width: extent, height: extent }, MASK),
  ],
  MASK,
);

const screenshots = object(
  {
    mask: v.optional(v.array(mask, `a list of ${MASK}`)),
    threshold: v.optional(numberFrom(0, 1)),
    maxDiffPixels: v.optional(
      wholeNumber(0, Number.MAX_SAFE_INTEGER, 'a whole number of pixels, such as 20'),
    ),
    maxDiffPixelRatio: v.optional(numberFrom(0, 1)),
  },
  '{ maxDiffPixels: 20 }',
);

const glob = text("a glob such as 'src/**/*.tsx', with no `!` in front", (value) => /^[^!\s]/.test(value));
const globs = v.optional(v.array(glob, "a list of globs, such as ['src/**/*.tsx']"));
const percentage = v.optional(numberFrom(0, 100, 'a percentage from 0 to 100'));

const coverage = object(
  {
    include: globs,
    exclude: globs,
    thresholds: v.optional(
      object(
        {
          statements: percentage,
          branches: percentage,
          functions: percentage,
          lines: percentage,
          perFile: v.optional(v.boolean('true or false')),
        },
        '{ lines: 80 }',
      ),
    ),
  },
  "{ include: ['src'] }",
);

const variant = object(
  {
    appearance: v.optional(v.picklist(['light', 'dark'], "'light' or 'dark'")),
    fontScale: v.optional(numberFrom(0.5, 4)),
    direction: v.optional(v.picklist(['ltr', 'rtl'], "'ltr' or 'rtl'")),
    orientation: v.optional(v.picklist(['portrait', 'landscape'], "'portrait' or 'landscape'")),
  },
  "{ appearance: 'dark' }",
);

const PLUGIN = "{ name: 'files', node: './files.node.js', app: './files.app.js' }";
const pluginName = text("a package's name, or a name of your choice beside `node` or `app`");
const pluginFile = v.optional(text('the path of a file'));
const pluginHalves = object(
  { name: pluginName, node: pluginFile, app: pluginFile, options: v.optional(v.unknown()) },
  PLUGIN,
);
// A union would not say which key of an object is wrong.
const plugin = v.lazy((input) =>
  input === undefined
    ? v.union([pluginName, pluginHalves])
    : typeof input === 'string'
      ? pluginName
      : pluginHalves,
);

const VARIANTS = "an object that names each variant, such as { dark: { appearance: 'dark' } }";
const VARIANT_NAME = 'a name of up to 32 letters, digits, dashes and underscores';
const DISTINCT = 'names that differ in more than case';
const TARGETS = "an object that names at least one target, such as { web: { platform: 'web' } }";
const TARGET_NAME = 'a name made of letters, digits, dots, dashes and underscores';

export const configSchema = object(
  {
    $schema: v.optional(v.string('the address of a JSON schema')),
    targets: v.optional(
      v.pipe(
        v.custom<Record<string, unknown>>((value) => !Array.isArray(value), TARGETS),
        v.record(
          v.pipe(
            v.string(),
            v.regex(/^\w[\w.-]*$/, TARGET_NAME),
            v.check(isPortable, 'a name that Windows allows for a folder'),
          ),
          target,
          TARGETS,
        ),
        v.check((named) => differInMoreThanCase(named), DISTINCT),
        v.minEntries(1, TARGETS),
      ),
    ),
    setupFiles: v.optional(
      v.array(v.string('the path of a file'), "a list of paths, such as ['./insitu.setup.tsx']"),
    ),
    timeout: v.optional(milliseconds),
    actionTimeout: v.optional(milliseconds),
    debugSynchronization: v.optional(milliseconds),
    input: v.optional(v.picklist(['in-app', 'native'], "'in-app' or 'native'")),
    isolation: v.optional(v.picklist(['modules', 'reload', 'relaunch'], "'modules', 'reload' or 'relaunch'")),
    screenshots: v.optional(screenshots),
    plugins: v.optional(v.array(plugin, `a list such as ['some-package', ${PLUGIN}]`)),
    coverage: v.optional(coverage),
    variants: v.optional(
      v.pipe(
        v.custom<Record<string, unknown>>((value) => !Array.isArray(value), VARIANTS),
        v.record(v.pipe(v.string(), v.regex(/^\w[\w-]{0,31}$/, VARIANT_NAME)), variant, VARIANTS),
        v.check((named) => differInMoreThanCase(named), DISTINCT),
      ),
    ),
  },
  '{ timeout: 10000 }',
);

/** Each `binaryPath` comes back absolute. */
export function validateConfig(value: unknown, file: string): Config {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new InsituError(`${file} does not export a config.`, {
      fix: 'Make its default export an object: defineConfig({ ... }).',
      file,
    });
  }
  const result = v.safeParse(configSchema, value);
  if (result.success) {
    for (const [name, each] of Object.entries(result.output.targets ?? {})) {
      checkRemoteKeys(name, each, file);
      if (each.platform === 'web') continue;
      checkTargetKeys(name, each, file);
      each.binaryPath &&= path.resolve(path.dirname(file), each.binaryPath);
    }
    return result.output;
  }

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
  // A server's URL may hold its key.
  const received = /\.webdriver(\.url)?$/.test(key)
    ? issue.received.replace(/[^"/]*@/g, '…@')
    : issue.received;
  throw new InsituError(`\`${key}\` in ${file} cannot be ${received}.`, {
    fix: `Set it to ${issue.message}.`,
    file,
  });
}

function suggestKey(unknown: string, known: string[]): string {
  const nearest = closest(unknown, known);
  if (distance(unknown.toLowerCase(), nearest.toLowerCase()) <= 3) return `Did you mean \`${nearest}\`?`;
  return `Remove it. The keys there are ${known.filter((key) => key !== '$schema').join(', ')}.`;
}
