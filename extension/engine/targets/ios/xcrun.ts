import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import * as v from 'valibot';
import which from 'which';
import { InsituError, messageOf } from '../../../common/errors.ts';
import { runTool, type ToolOptions, type ToolResult } from '../native/tool.ts';

export function requireXcrun(): void {
  if (which.sync('xcrun', { nothrow: true })) return;
  throw new InsituError('The iOS target needs Xcode, and xcrun is not on PATH.', {
    fix:
      process.platform === 'darwin'
        ? 'Install Xcode, and open it once.'
        : 'Run it on a Mac, or choose another target.',
    needsDevice: true,
  });
}

export async function xcrun(args: string[], options?: ToolOptions): Promise<ToolResult> {
  const result = await runTool('xcrun', args, options);
  if (result.ok || !/^(xcrun|xcode-select): (error|note)/.test(result.output)) return result;
  throw new InsituError(`xcrun cannot find ${args[0] ?? ''}, which comes only with a current, full Xcode.`, {
    fix: 'Install Xcode, and select it:',
    command: 'sudo xcode-select --switch /Applications/Xcode.app',
    detail: result.output,
  });
}

/** Apple changes these formats, so what we rely on is checked. */
export function parseOutput<T>(tool: string, schema: v.GenericSchema<unknown, T>, json: string): T {
  try {
    return v.parse(schema, JSON.parse(json));
  } catch (error) {
    throw new InsituError(`${tool} gave an answer that Insitu does not understand.`, {
      fix: 'Open Xcode once, so that it finishes installing. If Xcode is new, update Insitu.',
      detail: `${messageOf(error)}\n${json.slice(0, 2000)}`,
    });
  }
}

/** Only the JSON file is meant for programs. `operands` follow the options, since all after an app's id is the app's. */
export async function devicectl<T>(
  args: string[],
  schema: v.GenericSchema<unknown, T>,
  { operands = [], ...options }: ToolOptions & { operands?: string[] } = {},
): Promise<T> {
  const folder = mkdtempSync(path.join(tmpdir(), 'insitu-devicectl-'));
  const file = path.join(folder, 'result.json');
  try {
    const { ok, output } = await xcrun(['devicectl', ...args, '--json-output', file, ...operands], options);
    if (ok) return parseOutput('devicectl', v.object({ result: schema }), readFileSync(file, 'utf8')).result;
    throw new InsituError('devicectl failed.', {
      fix: 'Unlock the device, check its cable, and try again.',
      detail: output,
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
