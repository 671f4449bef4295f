// Whatever goes wrong in a plugin's Node half is told with the plugin's name.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { withDeadline } from '../../common/deadline.ts';
import { InsituError, messageOf } from '../../common/errors.ts';

const PLUGIN_TIMEOUT = 30_000;
/** Our own code: dist/ when built. */
const OURS = path.dirname(import.meta.dirname) + path.sep;

export interface Owner {
  name: string;
  file?: string;
}

/** The lines of an error's stack that are neither Node's nor ours. */
export function pluginFramesOf(error: unknown): string {
  const lines = error instanceof Error ? (error.stack ?? '').replace(error.message, '').split('\n') : [];
  const isOurs = (line: string): boolean => line.includes(OURS) || line.includes(pathToFileURL(OURS).href);
  return lines
    .filter(
      (line) => /^\s+at .*:\d+/.test(line) && !/[( ]node:|node_modules.jiti/.test(line) && !isOurs(line),
    )
    .join('\n');
}

/** `doing` completes "The plugin failed …". */
export async function runPluginCode<T>(owner: Owner, doing: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await withDeadline(Promise.resolve(work()), {
      ms: PLUGIN_TIMEOUT,
      onTimeout: () => new Error(`it had not finished after ${PLUGIN_TIMEOUT / 1000} s.`),
    });
  } catch (error) {
    throw new InsituError(`The plugin '${owner.name}' failed ${doing}: ${messageOf(error).trim()}`, {
      fix: 'Correct the plugin, or take it out of `plugins` in the config.',
      file: owner.file,
      detail: pluginFramesOf(error) || undefined,
    });
  }
}
