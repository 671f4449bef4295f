// The HTML report: a review store, with the page beside it. It is a stored format (docs/review.md).
import { cpSync, existsSync, lstatSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { InsituError } from '../../common/errors.ts';
import { namesIn, readIfThere, writeAtomically } from '../../common/files.ts';
import { REVIEW_FORMAT, type Change } from '../../common/review.ts';
import { pageHtml, type HostMessage, type RunSummary } from '../../common/reviewMessages.ts';
import { REVIEW_PAGE_FOLDER } from '../../engine/ownFiles.ts';
import { picturesOf, ReviewStore } from '../../engine/review/store.ts';
import { envelopeSchema, GENERATOR } from '../merge/format.ts';

const MANIFEST = 'report.json';
const STORE_FOLDERS = ['changes', 'pictures'];
const OWN_ENTRIES = [...STORE_FOLDERS, 'data', 'page', 'index.html'];

const summarySchema = v.object({
  startTime: v.number(),
  passed: v.number(),
  failed: v.number(),
  skipped: v.number(),
  failures: v.array(
    v.object({
      file: v.optional(v.string()),
      titles: v.array(v.string()),
      target: v.optional(v.string()),
      message: v.string(),
    }),
  ),
});

export interface Served {
  store: ReviewStore;
  /** Only a report has one. */
  summary?: RunSummary;
}

function isFolder(file: string): boolean {
  return statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

function readManifest(folder: string): v.InferOutput<typeof envelopeSchema> | undefined {
  const file = path.join(folder, MANIFEST);
  if (!isFolder(folder) || !lstatSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
  const result = v.safeParse(envelopeSchema, readIfThere(file)?.toString());
  return result.success ? result.output : undefined;
}

export function assertFreeForReport(folder: string): void {
  const isTaken = isFolder(folder)
    ? namesIn(folder).length > 0 && !readManifest(folder)
    : lstatSync(folder, { throwIfNoEntry: false }) !== undefined;
  if (isTaken) {
    throw new InsituError(`${folder} is in the way of the HTML report: it is not an earlier report.`, {
      fix: 'Give --output-file a new or empty folder.',
    });
  }
}

/** It replaces an earlier report, and leaves any other file in the folder alone. */
export function writeReport(
  folder: string,
  { from, changes, summary }: { from: ReviewStore; changes: Change[]; summary: RunSummary },
): void {
  assertFreeForReport(folder);
  // First, so that a report that is cut short can be replaced too.
  const manifest = { generator: GENERATOR, format: REVIEW_FORMAT, summary };
  writeAtomically(path.join(folder, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`);
  for (const name of OWN_ENTRIES) rmSync(path.join(folder, name), { recursive: true, force: true });

  const writeData = (name: string, value: unknown): void =>
    writeAtomically(
      path.join(folder, 'data', `${name}.js`),
      `document.currentScript.data = ${JSON.stringify(value)};\n`,
    );
  const store = new ReviewStore(from.root, folder);
  for (const change of changes) {
    store.save(change);
    const withColours = [change.expected, change.actual, ...(change.frames ?? [])];
    for (const picture of picturesOf(change)) {
      const bytes = readIfThere(from.picturePath(picture.hash));
      if (!bytes) continue;
      store.keep(bytes);
      if (withColours.includes(picture))
        writeData(picture.hash, `data:image/png;base64,${bytes.toString('base64')}`);
    }
  }
  const messages: HostMessage[] = [
    { type: 'summary', summary },
    { type: 'changes', changes },
  ];
  writeData('messages', messages);
  cpSync(REVIEW_PAGE_FOLDER, path.join(folder, 'page'), { recursive: true });
  writeAtomically(
    path.join(folder, 'index.html'),
    // Not every browser counts a file's neighbours as 'self'.
    pageHtml({ setup: { host: 'report', pictures: 'pictures' }, assets: 'page', source: "'self' file:" }),
  );
}

/** The report may come from anywhere. Its decisions go to the baselines of the project at `root`. */
export function openReport(root: string, folder: string): Served {
  const manifest = readManifest(folder);
  if (!manifest) {
    const what = isFolder(folder) ? 'is not an Insitu report' : 'is a file, and a report is a folder';
    throw new InsituError(existsSync(folder) ? `${folder} ${what}.` : `There is no folder at ${folder}.`, {
      fix: `Name the unpacked folder that --reporter html wrote. It holds ${MANIFEST} and index.html.`,
    });
  }
  if (manifest.format > REVIEW_FORMAT) {
    throw new InsituError(
      `A newer Insitu wrote this report: its format is ${manifest.format}, and this one reads ${REVIEW_FORMAT}.`,
      { fix: 'Update react-native-insitu.' },
    );
  }
  const fix = 'Download or write the report again.';
  const summary = v.safeParse(summarySchema, manifest.summary);
  if (!summary.success) throw new InsituError(`${path.join(folder, MANIFEST)} is damaged.`, { fix });
  for (const name of STORE_FOLDERS) {
    const odd = oddEntryIn(path.join(folder, name));
    if (odd) throw new InsituError(`${odd} is a link or some other entry that no report has.`, { fix });
  }
  return { store: new ReviewStore(root, folder), summary: summary.output };
}

function oddEntryIn(folder: string): string | undefined {
  if (lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) return folder;
  return namesIn(folder)
    .map((name) => path.join(folder, name))
    .find((file) => !lstatSync(file).isFile());
}
