// The licences of the libraries that esbuild has bundled into dist/.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^(.*node_modules\/(?:@[^/]+\/)?[^/]+)\//;
const LICENCE_FILE = /^(licen[cs]e|copying|notice|third.?party)/i;

/** From the root, with forward slashes, as `npm audit` names them. */
export function bundledPackages(metafiles) {
  const inputs = metafiles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs)),
  );
  return [
    ...new Set(inputs.flatMap((file) => PACKAGE_FOLDER.exec(file.replace(/^\(disabled\):/, ''))?.[1] ?? [])),
  ].sort();
}

export function noticesOf(root, packages) {
  const notices = packages.map((name) => noticeOf(path.join(root, name)));
  return ['Insitu includes these libraries, each under its own licence.', ...new Set(notices.sort())].join(
    `\n\n${'='.repeat(80)}\n\n`,
  );
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(
    readFileSync(path.join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be shipped.`);
  const by = author && `By ${author.name ?? author}`;
  const terms =
    texts.length > 0 ? texts : [by, `The licence's text: https://spdx.org/licenses/${license}.html`];
  return [`${name} ${version} (${license ?? 'see below'})`, ...terms].filter(Boolean).join('\n\n');
}
