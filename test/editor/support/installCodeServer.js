// code-server is VS Code, served to a browser, and it comes from npm: no other download is needed.
import { rmSync } from 'node:fs';
import path from 'node:path';
import { cached, npmInstall } from '../../support/tools.js';

const VERSION = '4.139.1';
export const VSCODE_VERSION = '1.139.1';

// These contact outside hosts as they start, and nothing here needs them.
const UNWANTED = ['extensions/copilot', 'extensions/microsoft-authentication', 'node_modules/@github'];

/** Returns the script that starts code-server. The first call on a machine takes a minute or two. */
export async function installCodeServer() {
  if (!process.versions.node.startsWith('24.')) {
    throw new Error(
      `code-server needs Node 24, not ${process.version}. Run "npm rebuild node", then "npm test".`,
    );
  }
  const folder = await cached(`code-server-${VERSION}`, installInto);
  return path.join(folder, 'node_modules/code-server/out/node/entry.js');
}

async function installInto(folder) {
  const vscode = path.join(folder, 'node_modules/code-server/lib/vscode');
  await npmInstall(folder, `code-server@${VERSION}`);
  // Its postinstall script does these two, but refuses to when npm itself runs on another Node.
  await npmInstall(vscode, '--omit=dev');
  await npmInstall(path.join(vscode, 'extensions'), '--omit=dev');
  for (const each of UNWANTED) rmSync(path.join(vscode, each), { recursive: true, force: true });
}
