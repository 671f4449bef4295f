import type { CodeLens } from 'vscode-languageserver';
import type { Change } from '../../common/review.ts';
import type { PictureSite } from '../../engine/authoring/pictureSites.ts';
import type { ChangeLink } from '../protocol.ts';
import { toRange } from './ranges.ts';

/** Accept is offered only where it can mean just one picture. */
export function lensesAt(site: PictureSite, waiting: Change[], uri: string): CodeLens[] {
  const [first, second] = waiting;
  if (!first) return [];
  const link: ChangeLink = { uri, id: first.id, revision: first.revision };
  const lens = (title: string, command: string): CodeLens => ({
    range: toRange({ start: site.start, end: site.start }),
    command: { title, command, arguments: [link] },
  });
  if (second) return [lens(`Review ${waiting.length} screenshots`, 'insitu.review')];
  const where = [first.target, first.variant].filter(Boolean).join(', ');
  const review = lens(`Review ${first.kind} screenshot (${where})`, 'insitu.review');
  return first.kind === 'unstable' ? [review] : [review, lens('Accept', 'insitu.acceptScreenshot')];
}
