// The baselines of a screenshot or a scenario, as Markdown.
import { readFileSync } from 'node:fs';
import { URI } from 'vscode-uri';
import { messageOf } from '../../common/errors.ts';
import { baselinesAt, type Baseline, type PictureSite } from '../../engine/authoring/pictureSites.ts';
import { ReviewStore } from '../../engine/review/store.ts';
import { readChunks } from '../../engine/screenshots/pictures/chunks.ts';
import { readHeader } from '../../engine/screenshots/pictures/header.ts';
import type { ServerOptions } from '../protocol.ts';

/** In CSS pixels: what VS Code's smallest hover shows without scrolling. */
const ROOM = { width: 460, height: 180 };
const COLUMNS = 4;

export function describeSite(
  site: PictureSite,
  testFile: string,
  options: ServerOptions,
): string | undefined {
  if (site.stem === undefined) return undefined;
  const baselines = baselinesAt(site, testFile);
  if (baselines.length === 0) return 'No baseline yet. Run the test, then accept its picture.';

  const width = ROOM.width / Math.min(baselines.length, COLUMNS);
  const tables: string[] = [];
  for (let first = 0; first < baselines.length; first += COLUMNS) {
    const row = baselines.slice(first, first + COLUMNS);
    const lines = [
      row.map(captionOf),
      row.map(() => ':-:'),
      row.map((each) => pictureOf(each, width, options)),
    ];
    tables.push(lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n'));
  }
  return tables.join('\n\n');
}

function captionOf({ file, target, variant }: Baseline): string {
  return `[${plain([target, variant].filter(Boolean).join(' · '))}](${urlOf(file)})`;
}

function pictureOf({ file }: Baseline, room: number, options: ServerOptions): string {
  try {
    const bytes = readFileSync(file);
    const { width, height } = readHeader(readChunks(bytes));
    const scale = Math.min(1, room / width, ROOM.height / height);
    const size = `width=${Math.ceil(width * scale)},height=${Math.ceil(height * scale)}`;
    return `![The baseline](${urlOf(steadyCopy(bytes, options) ?? file)}\\|${size})`;
  } catch (error) {
    return plain(`Not a picture: ${messageOf(error)}`);
  }
}

/** The editor caches a picture by its address, and would go on showing a baseline that has been replaced. */
function steadyCopy(bytes: Uint8Array, { root, trusted }: ServerOptions): string | undefined {
  if (!trusted) return undefined;
  try {
    const store = new ReviewStore(root);
    return store.picturePath(store.keep(bytes));
  } catch {
    // A project that is read-only keeps its baselines as they are.
    return undefined;
  }
}

/** Markdown would end the address at a parenthesis, which `toString` escapes. */
function urlOf(file: string): string {
  return URI.file(file).toString();
}

function plain(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&');
}
