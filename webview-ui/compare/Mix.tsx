// How two pictures in one pane are mixed: by a divider, by opacity, or in turns.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { View } from '../model/memory.ts';
import { Button } from '../parts/Button.tsx';
import { handleKeys } from '../parts/hooks.ts';
import { Icon } from '../parts/Icon.tsx';
import { clamp } from './camera.ts';
import type { Side } from './sides.ts';

const BLINK_MS = 600;
const STEP = 5;

export interface Mix {
  /** From 0 to 100: the divider's place, or the opacity of the later picture. */
  amount: number;
  showsAfter: boolean;
  isBlinking: boolean;
  setAmount(amount: number): void;
  setBlinking(isBlinking: boolean): void;
  step(direction: 1 | -1): void;
}

function prefersStillness(): boolean {
  return (
    matchMedia('(prefers-reduced-motion: reduce)').matches ||
    document.body.classList.contains('vscode-reduce-motion')
  );
}

export function useMix(view: View | undefined): Mix {
  const [amount, setAmount] = useState(50);
  const [showsAfter, setShowsAfter] = useState(true);
  const [isBlinking, setBlinking] = useState(() => !prefersStillness());
  useEffect(() => {
    if (view !== 'Blink' || !isBlinking) return;
    const timer = setInterval(() => setShowsAfter((was) => !was), BLINK_MS);
    return () => clearInterval(timer);
  }, [view, isBlinking]);
  return {
    amount,
    showsAfter,
    isBlinking,
    setBlinking,
    setAmount: (wanted) => setAmount(clamp(wanted, 0, 100)),
    step(direction) {
      if (view === 'Blink') {
        setBlinking(false);
        setShowsAfter(direction > 0);
      } else setAmount((was) => clamp(was + direction * STEP, 0, 100));
    },
  };
}

export function MixControls({
  view,
  sides,
  mix,
}: {
  view: View | undefined;
  sides: Side[];
  mix: Mix;
}): JSX.Element | null {
  if (view === 'Onion skin') {
    return (
      <div class="mix">
        {sides[0]?.label}
        <input
          type="range"
          aria-label="Opacity"
          value={Math.round(mix.amount)}
          onInput={({ currentTarget }) => mix.setAmount(currentTarget.valueAsNumber)}
        />
        {sides[1]?.label}
      </div>
    );
  }
  if (view !== 'Blink') return null;
  return (
    <div class="mix">
      <Button
        look="quiet"
        icon={mix.isBlinking ? 'pause' : 'play'}
        label={mix.isBlinking ? 'Pause' : 'Play'}
        onPress={() => mix.setBlinking(!mix.isBlinking)}
      />
      <Button look="quiet" icon="swap" label="Swap" onPress={() => mix.step(mix.showsAfter ? -1 : 1)} />
    </div>
  );
}

/** It runs from `from` to `to` in the pane: over the part of the picture that is in view. */
export function Divider({ mix, from, to }: { mix: Mix; from: number; to: number }): JSX.Element {
  const move = (by: number) => () => mix.setAmount(Math.round(mix.amount) + by);
  const keys = {
    ArrowLeft: move(-1),
    ArrowDown: move(-1),
    ArrowRight: move(1),
    ArrowUp: move(1),
    PageDown: move(-10),
    PageUp: move(10),
    Home: move(-100),
    End: move(100),
  };
  return (
    <div
      class="divider"
      role="slider"
      tabIndex={0}
      aria-label="Divider"
      aria-valuemin={0}
      aria-valuemax={100}
      aria-valuenow={Math.round(mix.amount)}
      style={{ left: `${Math.round(from + ((to - from) * mix.amount) / 100)}px` }}
      onKeyDown={(event) => handleKeys(event, keys)}
      onPointerDown={(event) => {
        event.stopPropagation();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        if (!currentTarget.hasPointerCapture(pointerId)) return;
        const x = clientX - (currentTarget.parentElement?.getBoundingClientRect().left ?? 0);
        mix.setAmount((100 * (x - from)) / Math.max(1, to - from));
      }}
    >
      <span class="grip">
        <Icon name="grip" />
      </span>
    </div>
  );
}
