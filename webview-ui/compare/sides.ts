import type { Change, Picture } from '../../extension/common/review.ts';

export interface Side {
  label: string;
  picture: Picture;
  role: 'before' | 'after';
}

/** The one or two pictures to show. For an unstable change they are `frame` and the one before it. */
export function sidesOf({ kind, expected, actual, frames = [] }: Change, frame: number): Side[] {
  const [before, after] = kind === 'unstable' ? [frames[frame - 1], frames[frame]] : [expected, actual];
  const labels = kind === 'unstable' ? [`Frame ${frame}`, `Frame ${frame + 1}`] : ['Baseline', 'This run'];
  return [before, after].flatMap((picture, index) =>
    picture ? [{ picture, label: labels[index] ?? '', role: index === 0 ? 'before' : 'after' }] : [],
  );
}
