// insitu review [folder]
import path from 'node:path';
import { namesIn } from '../../common/files.ts';
import { canonicalPath } from '../../common/paths.ts';
import { plural, printable } from '../../common/text.ts';
import { ReviewStore } from '../../engine/review/store.ts';
import { EXIT } from '../exitCodes.ts';
import { chooseProject } from '../project.ts';
import { openReport, type Served } from './report.ts';
import { serveReview } from './server.ts';

export interface ReviewFlags {
  port?: number;
  config?: string;
}

export async function review(folder: string | undefined, flags: ReviewFlags): Promise<number> {
  const { root } = chooseProject([], flags.config);
  const own = new ReviewStore(root);
  const given = canonicalPath(folder ?? own.folder);
  // That is the path which the reporter prints.
  const wanted = path.basename(given) === 'index.html' ? path.dirname(given) : given;
  const served: Served = wanted === canonicalPath(own.folder) ? { store: own } : openReport(root, wanted);
  const changes = served.store.list();
  const url = await serveReview(served, flags.port ?? 0);
  const interrupted = new Promise((resolve) => {
    for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, resolve);
  });

  const stored = namesIn(path.join(wanted, 'changes')).filter((name) => name.endsWith('.json'));
  if (stored.length > changes.length)
    console.error(`${plural(stored.length - changes.length, 'damaged change')} cannot be shown.`);
  const waiting = changes.filter(({ state }) => state === 'pending').length;
  console.log(
    printable(`${plural(waiting, 'picture')} to review. Accept writes to the baselines in ${root}.`),
  );
  console.log(`\n  ${url}\n\nCtrl+C stops the server.`);
  await interrupted;
  return EXIT.interrupted;
}
