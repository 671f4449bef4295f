// Only the rows in view exist, and the selected one, which a screen reader is on.
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Review } from '../model/review.ts';
import { handleKeys, useSize } from '../parts/hooks.ts';
import { ChangeRow, rowId } from './ChangeRow.tsx';
import { HEADING_HEIGHT, layOut, ROW_HEIGHT, type Row } from './layout.ts';

const MARGIN = 3 * ROW_HEIGHT;

export function ChangeList({ review, onChoose }: { review: Review; onChoose: () => void }): JSX.Element {
  const { listed, shown } = review;
  const ref = useRef<HTMLDivElement>(null);
  const viewHeight = useSize(ref).height;
  const [scrollTop, setScrollTop] = useState(0);
  const { groups, rows, height } = useMemo(() => layOut(listed), [listed]);
  const selected = rows.find(({ change }) => change.id === shown?.id);

  function scrollTo(top: number): void {
    if (!ref.current) return;
    ref.current.scrollTop = top;
    setScrollTop(ref.current.scrollTop);
  }

  // Rows that arrive above the view do not push away those in it.
  const earlierRows = useRef(rows);
  useLayoutEffect(() => {
    const top = ref.current?.scrollTop ?? 0;
    const before = earlierRows.current.find((row) => row.top >= top);
    const after = rows.find(({ change }) => change.id === before?.change.id);
    earlierRows.current = rows;
    if (top > 0 && before && after && after.top !== before.top) scrollTo(top + after.top - before.top);
  }, [rows]);

  useLayoutEffect(() => {
    if (!selected || !ref.current) return;
    const lowest = selected.top + ROW_HEIGHT - ref.current.clientHeight;
    scrollTo(Math.min(Math.max(ref.current.scrollTop, lowest), selected.top - HEADING_HEIGHT));
  }, [selected?.change.id, review.memory.filter]);

  const isDrawn = (row: Row): boolean =>
    row === selected ||
    (row.top + ROW_HEIGHT > scrollTop - MARGIN && row.top < scrollTop + viewHeight + MARGIN);
  const page = Math.max(1, Math.floor(viewHeight / ROW_HEIGHT) - 1);
  const keys = {
    ArrowDown: () => review.step(1),
    ArrowUp: () => review.step(-1),
    PageDown: () => review.step(page),
    PageUp: () => review.step(-page),
    Home: () => review.step(-Infinity),
    End: () => review.step(Infinity),
    Enter() {
      onChoose();
      document.querySelector<HTMLElement>('.stage')?.focus();
    },
  };

  return (
    <div
      ref={ref}
      class="list"
      role={rows.length > 0 ? 'listbox' : 'group'}
      aria-label="Pictures"
      aria-activedescendant={selected && rowId(selected.change)}
      tabIndex={0}
      onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
      onKeyDown={(event) => handleKeys(event, keys)}
    >
      <div class="rows" style={{ height: `${height}px` }}>
        {groups
          .filter((group) => group.rows.some(isDrawn))
          .map((group) => (
            <div
              key={group.file}
              role="group"
              aria-label={group.file}
              style={{ top: `${group.top}px`, height: `${group.height}px` }}
            >
              <FileHeading file={group.file} />
              {group.rows.filter(isDrawn).map((row) => (
                <ChangeRow
                  key={row.change.id}
                  review={review}
                  row={row}
                  top={row.top - group.top}
                  onChoose={onChoose}
                />
              ))}
            </div>
          ))}
      </div>
    </div>
  );
}

function FileHeading({ file }: { file: string }): JSX.Element {
  const slash = file.lastIndexOf('/');
  const [, stem, ending] = /^(.[^.]*)(.*)$/s.exec(file.slice(slash + 1)) ?? [];
  return (
    <div class="file" aria-hidden="true" title={file} style={{ height: `${HEADING_HEIGHT}px` }}>
      <b>
        {stem}
        <span>{ending}</span>
      </b>
      <span class="folder">{file.slice(0, Math.max(0, slash))}</span>
    </div>
  );
}
