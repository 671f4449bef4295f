import { existsSync } from 'node:fs';
import path from 'node:path';
import { InsituError } from '../../common/errors.ts';
import { nodeCandidates, onPath, outputOf, type Surroundings } from './nodeCandidates.ts';

export const NODE_SETTING = 'insitu.nodePath';
const OLDEST = '22.13';

interface NodeProgram {
  /** The binary itself, never a version manager's shim. */
  path: string;
  version: string;
}

export class NodeNotFoundError extends InsituError {
  constructor(message: string) {
    super(message, { fix: `Install Node ${OLDEST} or later, or set "${NODE_SETTING}" to where it is.` });
  }
}

/** The first Node that is new enough. A setting that does not work is an error, not a hint. */
export async function findNode(setting: string, surroundings: Surroundings): Promise<NodeProgram> {
  const candidates = setting ? await fromSetting(setting, surroundings) : nodeCandidates(surroundings);
  let tooOld: NodeProgram | undefined;
  for await (const candidate of candidates) {
    const node = existsSync(candidate) ? await identify(candidate, surroundings) : undefined;
    if (node && isSupported(node.version)) return node;
    tooOld ??= node;
  }
  if (tooOld) throw new NodeNotFoundError(`Node ${tooOld.version} at ${tooOld.path} is too old for Insitu.`);
  throw new NodeNotFoundError(
    setting ? `There is no working Node at ${setting}.` : 'Insitu could not find Node.',
  );
}

async function fromSetting(setting: string, { env, home, cwd }: Surroundings): Promise<string[]> {
  if (!/[\\/]/.test(setting)) return onPath(setting, env);
  return [/^~[\\/]/.test(setting) ? path.join(home, setting.slice(2)) : path.resolve(cwd, setting)];
}

async function identify(program: string, surroundings: Surroundings): Promise<NodeProgram | undefined> {
  const output = await outputOf(program, ['-p', 'process.version + " " + process.execPath'], surroundings);
  const [, version, binary] = /^v(\d+\.\d+\.\S+) (.+)$/m.exec(output) ?? [];
  return version && binary ? { path: binary, version } : undefined;
}

function isSupported(version: string): boolean {
  return version.localeCompare(OLDEST, 'en', { numeric: true }) >= 0;
}
