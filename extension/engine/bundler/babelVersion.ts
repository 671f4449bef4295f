import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { workFile, writeIfChanged } from '../workFolder.ts';

/**
 * Metro's cache does not notice a change to Babel's config. This is empty while the config is as we first saw it, so
 * that we share the cache of the user's own Metro, and else tells each version apart.
 */
export function babelVersion(root: string, configFiles: string[]): string {
  const contents = configFiles.filter((file) => existsSync(file)).map((file) => readFileSync(file));
  const hash = createHash('sha1').update(Buffer.concat(contents)).digest('hex');
  const firstSeen = workFile(root, 'babel-config-hash');
  if (!existsSync(firstSeen)) writeIfChanged(firstSeen, hash);
  return readFileSync(firstSeen, 'utf8') === hash ? '' : hash;
}
