// The panes, and what the pointer and the arrow keys do in them.
import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Picture, Region } from '../../extension/common/review.ts';
import type { View } from '../model/memory.ts';
import type { Review } from '../model/review.ts';
import { sizeOf } from '../model/wording.ts';
import { handleKeys, type Keys, type Size } from '../parts/hooks.ts';
import type { Point } from './camera.ts';
import { Layers, Marks } from './Layers.tsx';
import type { Mix } from './Mix.tsx';
import type { Side } from './sides.ts';
import type { Inspection } from './useInspection.ts';

/** In CSS pixels. */
export const CAPTION_HEIGHT = 30;
const PAN_STEP = 80;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] } as const;

interface Scene {
  /** None for a single picture. */
  view: View | undefined;
  sides: Side[];
  diff: Picture | undefined;
  regions: Region[];
  /** Holds both pictures, each unscaled in its top left corner. */
  content: Size;
  pane: Size;
  isStacked: boolean;
}

export interface StageProps {
  review: Review;
  scene: Scene;
  inspection: Inspection;
  mix: Mix;
}

export function Stage(props: StageProps): JSX.Element {
  const { scene, inspection, mix } = props;
  const { view, sides, pane } = scene;
  const keys: Keys = {};
  for (const [key, [x, y]] of Object.entries(ARROWS)) {
    keys[key] = () => inspection.nudge({ x, y });
    keys[`Shift+${key}`] = () => {
      inspection.point(undefined);
      inspection.pan({ x: x * PAN_STEP, y: y * PAN_STEP });
    };
  }
  return (
    <div
      class="stage"
      role="application"
      aria-label="Comparison"
      aria-description="The arrow keys pick a pixel and read its colours. With Shift they pan."
      tabIndex={0}
      data-view={view}
      data-stacked={scene.isStacked}
      onKeyDown={(event) => {
        if (event.target === event.currentTarget) handleKeys(event, keys);
      }}
    >
      {(view === 'Side by side' ? sides.map((side) => [side]) : [sides]).map((shown) => (
        <div class="pane" style={{ width: `${pane.width}px` }}>
          <div class="captions" style={{ height: `${CAPTION_HEIGHT}px` }}>
            {shown.map(({ label, picture, role }) => (
              <span
                class="caption"
                data-role={role}
                data-off={view === 'Blink' && mix.showsAfter !== (role === 'after')}
              >
                <b>{label}</b> {sizeOf(picture)}
              </span>
            ))}
          </div>
          <Viewport inspection={inspection} height={pane.height}>
            <Layers {...props} sides={shown} />
            <Marks {...props} sides={shown} />
          </Viewport>
        </div>
      ))}
    </div>
  );
}

function Viewport(props: {
  inspection: Inspection;
  height: number;
  children: ComponentChildren;
}): JSX.Element {
  const { inspection, height, children } = props;
  const { left, top, scale } = inspection.placement;
  const dragged = useRef<Point | undefined>(undefined);

  function pointOf({ clientX, clientY, currentTarget }: MouseEvent): Point {
    const box = (currentTarget as HTMLElement).getBoundingClientRect();
    return { x: (clientX - box.left - left) / scale, y: (clientY - box.top - top) / scale };
  }

  return (
    <div
      class="viewport"
      style={{ height: `${height}px` }}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        dragged.current = { x: event.clientX, y: event.clientY };
        inspection.point(pointOf(event));
      }}
      onLostPointerCapture={() => (dragged.current = undefined)}
      onPointerMove={(event) => {
        const from = dragged.current;
        if (!from) return inspection.point(pointOf(event));
        dragged.current = { x: event.clientX, y: event.clientY };
        inspection.pan({ x: from.x - event.clientX, y: from.y - event.clientY });
      }}
      onPointerLeave={({ pointerType }) => {
        if (pointerType === 'mouse') inspection.point(undefined);
      }}
      onDblClick={(event) => inspection.zoomTo(inspection.camera.zoom * 4, pointOf(event))}
      onWheel={(event) => {
        event.preventDefault();
        // A pinch comes as a wheel with Ctrl, in much smaller steps. Firefox may count in lines.
        const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
        const doublings = Math.max(-1, Math.min(1, -pixels / (event.ctrlKey ? 80 : 250)));
        inspection.zoomTo(inspection.camera.zoom * 2 ** doublings, pointOf(event));
      }}
    >
      {children}
    </div>
  );
}
