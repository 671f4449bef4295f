// The wire between the engine and the app: JSON on one WebSocket. A frame from the app may hold several lines.
// The engine validates what a device sends against these schemas. The app imports only the types.
import * as v from 'valibot';
import type { Packed } from './plugins/values.ts';
import type { LaunchOptions } from './types/device.ts';

export { DEFAULT_PORT } from './defaultPort.ts';
export { LIMITS } from './limits.ts';
export { MISSING } from './missing.ts';
export { pack, unpack } from './plugins/values.ts';
export type { LaunchOptions };

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const milliseconds = v.pipe(v.number(), v.minValue(0));

const wireError = v.object({
  kind: v.picklist(['assertion', 'error', 'timeout', 'hook', 'render', 'rejection', 'load']),
  message: v.string(),
  /** Frames only, in the engine's own format and in generated positions. */
  stack: v.string(),
  /** Where the test or hook was declared, for an error whose own stack has no line of the project. */
  declaredAt: v.optional(v.string()),
  diff: v.optional(v.object({ expected: v.string(), actual: v.string() })),
  /** From a `Reply`. */
  change: v.optional(v.string()),
  /** A text snapshot, which an update would put right. */
  isSnapshot: v.optional(v.literal(true)),
});

const outcome = {
  status: v.picklist(['passed', 'failed', 'skipped']),
  duration: milliseconds,
  errors: v.array(wireError),
  /** Why it was skipped. */
  reason: v.optional(v.string()),
};

/** A suite or test. A file's nodes come in the order of registration, and are referred to by index. */
const registeredNode = v.object({
  kind: v.picklist(['suite', 'test']),
  title: v.string(),
  parent: v.optional(count),
  modifier: v.optional(v.picklist(['skip', 'only', 'todo'])),
  /** From its options. The engine finds those in its title. */
  tags: v.optional(v.array(v.string())),
  stack: v.string(),
  scenario: v.optional(v.object({ title: v.string(), variant: v.optional(v.string()) })),
});

const coordinate = v.pipe(v.number(), v.finite());
const point = v.object({ x: coordinate, y: coordinate });
const upTo = (max: number): v.GenericSchema<number> => v.pipe(v.number(), v.minValue(0), v.maxValue(max));

/** In the device's own units: pixels on Android, and CSS pixels in a browser. Durations are in ms. */
const realInput = v.variant('kind', [
  v.object({ kind: v.literal('press'), ...point.entries, duration: upTo(600_000), times: upTo(1_000) }),
  v.object({ kind: v.literal('drag'), from: point, to: point, duration: upTo(600_000) }),
  /** `\n` is the return key, and `\b` is backspace. */
  v.object({ kind: v.literal('keys'), text: v.string() }),
]);

const deviceRequest = v.variant('action', [
  v.object({ action: v.literal('input'), input: realInput }),
  v.object({ action: v.literal('orientation'), orientation: v.picklist(['portrait', 'landscape']) }),
  v.object({ action: v.literal('font-scale'), scale: upTo(4) }),
]);

const pixels = v.pipe(count, v.maxValue(32_768));
const region = v.object({ x: pixels, y: pixels, width: pixels, height: pixels });
const color = v.pipe(v.string(), v.regex(/^#[0-9a-f]{6}$/));
/** The region starts at the window's corner, and the masks at the region's. */
const framing = { region, masks: v.array(region), timeout: upTo(2 ** 31) };

/** `index` counts the test's earlier pictures that have no name. */
const pictureName = v.union([
  v.object({ name: v.string() }),
  v.object({ scenario: v.string() }),
  v.object({ index: count }),
]);

/** One screenshot's steps, in this order. The two in the middle are repeated if the view has moved. */
const screenshotRequest = v.variant('action', [
  v.object({ action: v.literal('name-picture'), picture: pictureName, stack: v.string() }),
  /** The app has covered the region with two colours, which meet at `split`. A browser needs no cover. */
  v.object({ action: v.literal('find-cover'), ...framing, split: pixels, colors: v.tuple([color, color]) }),
  /** `mayChange`: timers or animations are running, so two equal frames prove little. */
  v.object({ action: v.literal('capture'), ...framing, mayChange: v.boolean() }),
  v.object({
    action: v.literal('compare'),
    /** The picture of an `it.failing` shows a bug, and must never become a baseline. */
    isFailing: v.boolean(),
    threshold: v.optional(upTo(1)),
    maxDiffPixels: v.optional(upTo(Number.MAX_SAFE_INTEGER)),
    maxDiffPixelRatio: v.optional(upTo(1)),
  }),
]);

const personRequest = v.variant('action', [
  /** It is answered when a person resumes the test. */
  v.object({ action: v.literal('pause'), stack: v.string(), instructions: v.optional(v.string()) }),
  v.object({ action: v.literal('picture-failure') }),
]);

export type WrittenPattern = string | { source: string; flags: string };

/** A matcher as data: `by[kind](pattern, { name, ...states })`, then each narrowing in turn. */
export interface WrittenMatcher {
  kind: 'id' | 'text' | 'label' | 'placeholder' | 'role' | 'type';
  pattern: WrittenPattern;
  name?: WrittenPattern;
  states?: Record<string, boolean>;
  narrowings?: { how: 'and' | 'withAncestor' | 'withDescendant'; other: WrittenMatcher }[];
}

export interface WrittenLocator {
  matcher: WrittenMatcher;
  index?: number;
}

const plainMatcher = {
  kind: v.picklist(['id', 'text', 'label', 'placeholder', 'role']),
  pattern: v.string(),
  name: v.optional(v.string()),
};

/** Data and not source text, so that a device cannot put code into someone's file. */
const pickedLocator = v.object({
  matcher: v.object({
    ...plainMatcher,
    narrowings: v.optional(
      v.array(v.object({ how: v.literal('withAncestor'), other: v.object(plainMatcher) })),
    ),
  }),
  index: v.optional(count),
});

/** Each question withdraws the one before it. A highlight with no locator does only that. */
export type Question = { kind: 'pick' } | { kind: 'highlight'; locator?: WrittenLocator };

export type Inspected =
  | { outcome: 'found'; count: number }
  | { outcome: 'picked'; locator: WrittenLocator }
  | { outcome: 'failed'; reason: string }
  /** `no-screen`: no test is paused, and no render is kept. */
  | { outcome: 'withdrawn' | 'no-screen' };

const inspected: v.GenericSchema<Inspected> = v.variant('outcome', [
  v.object({ outcome: v.literal('found'), count }),
  v.object({ outcome: v.literal('picked'), locator: pickedLocator }),
  v.object({ outcome: v.literal('failed'), reason: v.string() }),
  v.object({ outcome: v.picklist(['withdrawn', 'no-screen']) }),
]);

/** By the version of a source file, then by counter. */
const coverageHits = v.record(
  v.string(),
  v.record(v.pipe(v.string(), v.regex(/^[sfb][\d.]+$/)), v.pipe(count, v.minValue(1))),
);

/** A test has used the stored snapshot `key`, or else the inline one at `stack`. With `text`, that is to be written. */
const snapshotMessage = v.object({
  type: v.literal('snapshot'),
  key: v.optional(v.string()),
  text: v.optional(v.string()),
  stack: v.string(),
  hasProperties: v.optional(v.boolean()),
});

export const appMessage = v.variant('type', [
  snapshotMessage,
  v.object({
    type: v.literal('hello'),
    platform: v.string(),
    /** What a column counts in this JavaScript engine's stacks. */
    columns: v.picklist(['utf16', 'utf8']),
    /** Through `<Insitu />`: the app runs a bundle of its own, from another Metro. */
    embedded: v.boolean(),
    /** The modules of the bundle that the app booted from, by path from Metro's project root. */
    bundled: v.array(v.string()),
  }),
  v.object({ type: v.literal('compiled') }),
  v.object({ type: v.literal('loaded'), nodes: v.array(registeredNode) }),
  v.object({ type: v.literal('test-start'), node: count }),
  /** The test or hook that is running may take this long from now. 0 is for ever. */
  v.object({ type: v.literal('deadline'), ms: milliseconds }),
  /** What the project's code has reached since the last one. It comes before each start and end. */
  v.object({ type: v.literal('coverage'), hits: coverageHits }),
  v.object({ type: v.literal('step-start'), step: count, name: v.string(), stack: v.string() }),
  v.object({ type: v.literal('step-end'), step: count, duration: milliseconds }),
  v.object({ type: v.literal('inspected'), id: count, answer: inspected }),
  v.object({
    type: v.literal('log'),
    level: v.picklist(['log', 'info', 'warn', 'error', 'debug']),
    text: v.string(),
    stack: v.string(),
  }),
  v.object({ type: v.literal('test-end'), node: count, retries: count, ...outcome }),
  /** A result under the running test, or under another of its subtests. */
  v.object({
    type: v.literal('subtest'),
    id: count,
    parent: v.optional(count),
    title: v.string(),
    stack: v.string(),
  }),
  v.object({ type: v.literal('subtest-end'), id: count, ...outcome }),
  /** `args` are packed. */
  v.object({ type: v.literal('bridge'), id: count, name: v.string(), args: v.array(v.unknown()) }),
  v.object({
    type: v.literal('request'),
    id: count,
    request: v.variant('action', [deviceRequest, screenshotRequest, personRequest]),
  }),
  /** Ends a file, after `run` or in place of `loaded`. `errors` belong to no test. */
  v.object({ type: v.literal('file-end'), errors: v.array(wireError) }),
]);

export type AppMessage = v.InferOutput<typeof appMessage>;
export type DeviceRequest = v.InferOutput<typeof deviceRequest>;
export type ScreenshotRequest = v.InferOutput<typeof screenshotRequest>;
export type AppRequest = Extract<AppMessage, { type: 'request' }>['request'];
export type CoverageHits = v.InferOutput<typeof coverageHits>;
export type PictureName = v.InferOutput<typeof pictureName>;
export type RealInput = v.InferOutput<typeof realInput>;
export type SnapshotMessage = v.InferOutput<typeof snapshotMessage>;
export type WireError = v.InferOutput<typeof wireError>;
export type RegisteredNode = v.InferOutput<typeof registeredNode>;

export interface ModuleDefinition {
  /** The path from Metro's project root. */
  name: string;
  /** An expression whose value is Metro's module factory. */
  code: string;
  /** What stacks will call it: a path on the server, `/@insitu/<fresh or loaded>/<id>/<name>`. */
  url: string;
  /** By name. Null is an optional dependency that is not there. */
  dependencies: (string | null)[];
  /** Evaluated again for each test file. */
  fresh: boolean;
  /** Which of the dependencies are `import` statements. */
  staticImports: number[];
  /** For a module that names others in calls of `jest`, by the names that it gives them. */
  mocks?: Record<string, MockTarget>;
}

export interface MockTarget {
  name: string;
  /** A package may have another file for `require` than for `import`. */
  required?: string;
  /** Its module in a `__mocks__` folder. */
  manual?: string;
}

export interface SnapshotSettings {
  /** Those that are not there yet, or also those that differ. */
  writes: 'none' | 'new' | 'all';
  /** The keys and texts of the file's `.snap` file. */
  stored: [string, string][];
  /** What is wrong with that file. */
  unreadable?: string;
}

export interface Variant {
  appearance?: 'light' | 'dark';
  fontScale?: number;
  direction?: 'ltr' | 'rtl';
  orientation?: 'portrait' | 'landscape';
}

interface ScreenshotSettings {
  /** Rectangles are in points, from the top left corner of a picture of the whole screen. */
  mask: ({ id: string } | Record<'x' | 'y' | 'width' | 'height', number>)[];
  /** The names of those that this target can apply. */
  variants: string[];
  /** The one that this load of the file is for. */
  variant?: Variant;
  /** Take no pictures, and only say which are wanted. */
  namesOnly: boolean;
}

export interface Reply {
  id: number;
  error?: string;
  /** The id of the change that a failed screenshot has left for review. */
  change?: string;
}

export interface PluginSettings {
  /** The test file, from the project's folder. */
  file: string;
  /** Their modules have been sent with the file's. */
  halves: { name: string; module: string; options: Packed }[];
}

export interface FileSettings {
  timeout: number;
  actionTimeout: number;
  debugSynchronization: number;
  input: 'in-app' | 'native';
  retries: number;
  /** A person is there to resume a paused test. */
  attended: boolean;
  reportsSteps: boolean;
  /** The engine times messages by their arrival, so none may be held back. */
  isTraced: boolean;
  countsCoverage?: boolean;
  screenshots: ScreenshotSettings;
  snapshots: SnapshotSettings;
  /** The project's entry, for a file that launches the app. It has been sent with the file's modules. */
  appEntry?: string;
  /** What the app's process was started with. */
  launch?: LaunchOptions;
}

export type EngineMessage =
  /** Before `load`, in a run that is debugged: defines and compiles, and runs nothing. */
  | { type: 'compile'; modules: ModuleDefinition[] }
  /** Defines what the app lacks, then evaluates `entries` in order: the setup files and one test file. */
  | {
      type: 'load';
      modules: ModuleDefinition[];
      entries: string[];
      settings: FileSettings;
      plugins: PluginSettings;
    }
  | ({ type: 'reply' } & Reply)
  | { type: 'bridge-answer'; id: number; value?: Packed; error?: { message: string; code?: string } }
  | { type: 'published'; name: string; args: Packed }
  /** With `keep`, what the last test rendered stays on the screen until the next `load`. */
  | { type: 'run'; tests: number[]; bail: boolean; keep: boolean }
  | { type: 'inspect'; id: number; question: Question }
  /** No more files for now: an app that has a screen of its own gets it back. */
  | { type: 'run-end' }
  | { type: 'reload' };
