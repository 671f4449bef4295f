// What a browser needs, whether it is ours or a WebDriver server's.
import { InsituError } from '../../../common/errors.ts';
import { missingForWeb } from '../../packages.ts';

export const DEFAULT_VIEWPORT = { width: 393, height: 852 };

export function pageWith(head = ''): string {
  return `<!doctype html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Insitu</title>
<link rel="icon" href="data:,">
<style>html, body { height: 100%; margin: 0; overflow: hidden }</style>${head}
<body><script src="/index.bundle"></script></body>
`;
}

export function requireWebPackages(root: string): void {
  const { names, command } = missingForWeb(root);
  if (names.length === 0) return;
  throw new InsituError(`The web target needs ${names.join(' and ')}, which this project does not have.`, {
    fix: 'Install with:',
    command,
  });
}
