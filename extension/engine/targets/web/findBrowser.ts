import { homedir } from 'node:os';
import path from 'node:path';
import which from 'which';
import { InsituError } from '../../../common/errors.ts';

const COMMANDS = [
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'microsoft-edge-stable',
  'chromium',
  'chromium-browser',
];

const INSTALL_COMMANDS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'brew install --cask google-chrome',
  win32: 'winget install Google.Chrome',
};

export function findBrowser(): string {
  const chosen = process.env.INSITU_BROWSER;
  const found = (chosen ? [chosen] : [...usualPlaces(), ...COMMANDS])
    .map((each) => which.sync(each, { nothrow: true }))
    .find(Boolean);
  if (found) return found;
  if (chosen) {
    throw new InsituError(`INSITU_BROWSER is '${chosen}', which is not a program.`, {
      fix: 'Set it to the executable of Chrome, Edge or Chromium, or unset it.',
    });
  }
  throw new InsituError('The web target needs Chrome, Edge or Chromium, and none was found.', {
    fix: 'Set INSITU_BROWSER to the executable of one, or install one:',
    command: INSTALL_COMMANDS[process.platform] ?? 'sudo apt-get install chromium',
  });
}

function usualPlaces(): string[] {
  if (process.platform === 'darwin') {
    return ['Google Chrome', 'Microsoft Edge', 'Chromium'].flatMap((app) =>
      ['/', homedir()].map((folder) =>
        path.join(folder, 'Applications', `${app}.app`, 'Contents/MacOS', app),
      ),
    );
  }
  if (process.platform !== 'win32') return [];
  const folders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap(
    (name) => process.env[name] ?? [],
  );
  return [
    'Google/Chrome/Application/chrome.exe',
    'Microsoft/Edge/Application/msedge.exe',
    'Chromium/Application/chrome.exe',
  ].flatMap((program) => folders.map((folder) => path.join(folder, program)));
}
