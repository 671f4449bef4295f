import { render } from 'preact';
import type { PageSetup } from '../extension/common/reviewMessages.ts';
import { App } from './App.tsx';
import { editorHost } from './hosts/editor.ts';
import type { Host } from './hosts/host.ts';
import { reportHost } from './hosts/report.ts';
import { serverHost } from './hosts/server.ts';
import { Review } from './model/review.ts';

function hostFor(setup: PageSetup): Host {
  if (setup.host === 'editor') return editorHost(setup);
  return setup.host === 'server' ? serverHost(setup) : reportHost(setup);
}

const page = document.getElementById('page');
if (!page?.dataset.setup) throw new Error('The page was given no setup.');
render(<App review={new Review(hostFor(JSON.parse(page.dataset.setup) as PageSetup))} />, page);
