import { attachConfiguration } from '../common/attach.ts';

export function attachHelp(url: string): string {
  return [
    `Waiting for a debugger at ${url}`,
    `  In Chrome, open devtools://devtools/bundled/js_app.html?v8only=true&ws=${url.replace('ws://', '')}`,
    `  In VS Code, start this from launch.json: ${JSON.stringify(attachConfiguration(url))}`,
  ].join('\n');
}
