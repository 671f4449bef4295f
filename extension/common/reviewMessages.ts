// What the review page and its hosts say to each other. The hosts: the editor, `insitu review`, and a report on disk.
import type { Change, Decision, DecisionOutcome } from './review.ts';

/** What a host tells the page in its HTML. */
export type PageSetup = {
  /** The URL of the store's `pictures` folder, with no slash at its end. */
  pictures: string;
} & (
  | /** Decides, and goes to source. The page keeps `root` in the webview's state. */
    { host: 'editor'; root: string }
    /** Decides. Changes come from `events`, as server-sent events. A `decide` is posted to `messages`, which answers it. */
  | { host: 'server' }
  /** Only shows. Opened from disk it can fetch nothing, so its data comes as scripts. */
  | { host: 'report' }
);

/** What the page gives `setState` in the editor. Its other fields are the page's own. */
export interface PageState {
  root: string;
}

/** The run that a report is of. It is stored in the report. */
export interface RunSummary {
  /** In ms since 1970. */
  startTime: number;
  passed: number;
  failed: number;
  skipped: number;
  /** Tests, and with no titles files. With no file either, what stopped the run. */
  failures: { file?: string; titles: string[]; target?: string; message: string }[];
}

/** The page sends `ready` each time it loads, and has lost all that it was sent before. */
export type HostMessage =
  /** All there are, in place of those that the page has. It is the answer to `ready`. */
  | { type: 'changes'; changes: Change[] }
  /** `changes` are added, or replace those with their ids. */
  | { type: 'update'; changes: Change[]; removed?: string[] }
  | { type: 'running'; running: boolean }
  /** Selects a change that the page has been sent. */
  | { type: 'show'; id: string }
  /** The answer to `decide`, even to one that failed. It comes after the changes as they now are. */
  | { type: 'decided'; request: number; outcomes: DecisionOutcome[] }
  | { type: 'summary'; summary: RunSummary };

export type PageMessage =
  | { type: 'ready' }
  | { type: 'decide'; request: number; decision: Decision }
  | { type: 'goToSource'; id: string };

export interface PageShell {
  setup: PageSetup;
  /** The URL of the folder that holds `page.js` and `page.css`, with no slash at its end. */
  assets: string;
  /** The CSP source that covers `assets` and the pictures, such as a webview's `cspSource`. */
  source: string;
}

export function pagePolicy({ setup, source }: PageShell): string {
  return [
    "default-src 'none'",
    `script-src ${source}`,
    `style-src ${source}`,
    `img-src ${source} data:`,
    ...(setup.host === 'server' ? [`connect-src ${source}`] : []),
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

export function pageHtml(shell: PageShell): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${attribute(pagePolicy(shell))}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="referrer" content="no-referrer" />
    <title>Insitu: screenshot review</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="${attribute(shell.assets)}/page.css" />
  </head>
  <body>
    <div id="page" data-setup="${attribute(JSON.stringify(shell.setup))}"></div>
    <script src="${attribute(shell.assets)}/page.js"></script>
  </body>
</html>
`;
}

function attribute(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
}
