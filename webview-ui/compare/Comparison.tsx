// A change's pictures, with all that serves to look at them.
import type { ComponentChildren, JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Change } from '../../extension/common/review.ts';
import { VIEWS, type View } from '../model/memory.ts';
import type { Review } from '../model/review.ts';
import { useShortcuts, useSize, type Size } from '../parts/hooks.ts';
import { fit, zoomStep } from './camera.ts';
import { Frames } from './Frames.tsx';
import { MixControls, useMix } from './Mix.tsx';
import { sidesOf } from './sides.ts';
import { CAPTION_HEIGHT, Stage } from './Stage.tsx';
import { StatusBar } from './StatusBar.tsx';
import { Toolbar } from './Toolbar.tsx';
import { useInspection } from './useInspection.ts';

interface ComparisonProps {
  review: Review;
  change: Change;
  /** Goes between the toolbar and the pictures. */
  children: ComponentChildren;
}

export function Comparison({ review, change, children }: ComparisonProps): JSX.Element {
  const { memory } = review;
  const subject = change.id + change.revision;
  const lastFrame = (change.frames?.length ?? 0) - 1;
  const [chosen, choose] = useState({ subject, frame: lastFrame });
  // The diff and the regions are of the last two frames.
  const frame = chosen.subject === subject && memory.view !== 'Diff' ? chosen.frame : lastFrame;
  const sides = sidesOf(change, frame);
  const regions = frame === lastFrame ? (change.regions ?? []) : [];
  const views = sides.length < 2 ? [] : VIEWS.filter((each) => each !== 'Diff' || change.diff);
  const view = views.includes(memory.view) ? memory.view : views[0];

  const area = useRef<HTMLDivElement>(null);
  const content = {
    width: Math.max(1, ...sides.map(({ picture }) => picture.width)),
    height: Math.max(1, ...sides.map(({ picture }) => picture.height)),
  };
  const { pane, isStacked } = arrange(useSize(area), content, view);
  const inspection = useInspection({ subject, content, pane, regions });
  const mix = useMix(view);

  function show(wanted: View): void {
    if (views.includes(wanted)) review.remember({ view: wanted });
  }

  function stepRegion(by: 1 | -1): void {
    const index = ((inspection.region ?? (by > 0 ? -1 : 0)) + by + regions.length) % regions.length;
    const region = regions[index];
    if (!region) return;
    inspection.goToRegion(index);
    const { x, y, width, height } = region;
    review.announce(`Region ${index + 1} of ${regions.length}: ${width} by ${height} pixels at ${x}, ${y}.`);
  }

  const zoom = (direction: 1 | -1): void => inspection.zoomTo(zoomStep(inspection.camera.zoom, direction));
  useShortcuts(
    {
      ...Object.fromEntries(VIEWS.map((each, index) => [index + 1, () => show(each)])),
      N: () => stepRegion(1),
      P: () => stepRegion(-1),
      O: () => review.remember({ hasOutlines: !memory.hasOutlines }),
      F: () => inspection.fit(),
      '0': () => inspection.zoomTo(1),
      '+': () => zoom(1),
      '=': () => zoom(1),
      '-': () => zoom(-1),
      '[': () => mix.step(-1),
      ']': () => mix.step(1),
    },
    { isOn: memory.hasShortcuts, repeats: true },
  );

  return (
    <>
      <Toolbar
        review={review}
        view={view}
        views={views}
        regionCount={regions.length}
        inspection={inspection}
        onView={show}
        onRegion={stepRegion}
        onZoom={zoom}
      />
      {children}
      <div class="area" ref={area}>
        <Stage
          review={review}
          scene={{ view, sides, diff: change.diff, regions, content, pane, isStacked }}
          inspection={inspection}
          mix={mix}
        />
      </div>
      <MixControls view={view} sides={sides} mix={mix} />
      {change.frames && lastFrame > 0 && (
        <Frames
          host={review.host}
          frames={change.frames}
          frame={frame}
          onChoose={(wanted) => {
            choose({ subject, frame: wanted });
            if (view === 'Diff' && wanted !== lastFrame) show('Side by side');
          }}
        />
      )}
      <StatusBar host={review.host} change={change} sides={sides} pixel={inspection.pixel} />
    </>
  );
}

/** Side by side turns into one above the other where that shows the pictures clearly larger. */
function arrange(area: Size, content: Size, view: View | undefined): { pane: Size; isStacked: boolean } {
  const paneOf = (columns: number, rows: number): Size => ({
    width: Math.floor(area.width / columns),
    height: Math.max(0, Math.floor(area.height / rows) - CAPTION_HEIGHT),
  });
  if (view !== 'Side by side') return { pane: paneOf(1, 1), isStacked: false };
  const isStacked = fit(content, paneOf(1, 2)).zoom > 1.2 * fit(content, paneOf(2, 1)).zoom;
  return { pane: isStacked ? paneOf(1, 2) : paneOf(2, 1), isStacked };
}
