// Rows have fixed heights, so those in view can be found without drawing the others.
import type { Change } from '../../extension/common/review.ts';

/** In CSS pixels. */
export const ROW_HEIGHT = 60;
export const HEADING_HEIGHT = 30;

export interface Row {
  change: Change;
  /** From 1, in the whole list. */
  position: number;
  top: number;
}

interface Group {
  file: string;
  top: number;
  height: number;
  rows: Row[];
}

/** The changes of one file must be next to each other. */
export function layOut(changes: Change[]): { groups: Group[]; rows: Row[]; height: number } {
  const groups: Group[] = [];
  let height = 0;
  changes.forEach((change, index) => {
    let group = groups.at(-1);
    if (group?.file !== change.file) {
      group = { file: change.file, top: height, height: HEADING_HEIGHT, rows: [] };
      groups.push(group);
      height += HEADING_HEIGHT;
    }
    group.rows.push({ change, position: index + 1, top: height });
    group.height += ROW_HEIGHT;
    height += ROW_HEIGHT;
  });
  return { groups, rows: groups.flatMap(({ rows }) => rows), height };
}
