import type { JSX } from 'preact';
import type { Change } from '../../extension/common/review.ts';
import type { Review } from '../model/review.ts';
import { KIND_NAMES } from '../model/wording.ts';
import { handleKeys } from '../parts/hooks.ts';

const KINDS = Object.keys(KIND_NAMES) as Change['kind'][];

export function Filters({ review }: { review: Review }): JSX.Element {
  const { text, kinds } = review.memory.filter;
  const toList = (): void => document.querySelector<HTMLElement>('[role=listbox]')?.focus();
  return (
    <div class="filters">
      <input
        type="search"
        aria-label="Filter"
        aria-keyshortcuts="/"
        placeholder="Filter by name, file, target or variant"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => review.setFilter({ kinds, text: currentTarget.value })}
        onKeyDown={(event) => handleKeys(event, { ArrowDown: toList, Enter: toList })}
      />
      <div class="kinds" role="group" aria-label="Kinds">
        {KINDS.map((kind) => {
          const amount = review.all.filter((each) => each.kind === kind).length;
          const isOn = kinds.includes(kind);
          const toggled = isOn ? kinds.filter((each) => each !== kind) : [...kinds, kind];
          return (
            (amount > 0 || isOn) && (
              <button
                key={kind}
                type="button"
                class="chip"
                data-kind={kind}
                aria-pressed={isOn}
                onClick={() => review.setFilter({ text, kinds: toggled })}
              >
                <b>{amount}</b> {kind}
              </button>
            )
          );
        })}
      </div>
    </div>
  );
}
