import type { JSX } from 'preact';
import { VIEWS, type View } from '../model/memory.ts';
import type { Review } from '../model/review.ts';
import { count } from '../model/wording.ts';
import { Button } from '../parts/Button.tsx';
import type { Inspection } from './useInspection.ts';

interface ToolbarProps {
  review: Review;
  view: View | undefined;
  /** Those that this change can be seen in. */
  views: View[];
  regionCount: number;
  inspection: Inspection;
  onView: (view: View) => void;
  onRegion: (by: 1 | -1) => void;
  onZoom: (direction: 1 | -1) => void;
}

export function Toolbar(props: ToolbarProps): JSX.Element {
  const { review, view, views, regionCount, inspection, onView, onRegion, onZoom } = props;
  const { hasOutlines } = review.memory;
  const { region, placement } = inspection;
  return (
    <div class="toolbar">
      <div class="views" role="group" aria-label="View">
        {VIEWS.map((each, index) => (
          <Button
            look="shrinking"
            icon={each}
            label={each}
            shortcut={String(index + 1)}
            isPressed={each === view}
            isEnabled={views.includes(each)}
            onPress={() => onView(each)}
          />
        ))}
      </div>
      <span class="spring" />
      {regionCount > 0 && (
        <div class="cluster" role="group" aria-label="Changed regions">
          <Button
            look="icon"
            icon="outline"
            label="Outline the regions"
            shortcut="O"
            isPressed={hasOutlines}
            onPress={() => review.remember({ hasOutlines: !hasOutlines })}
          />
          <Button look="icon" icon="left" label="Previous region" shortcut="P" onPress={() => onRegion(-1)} />
          <span class="reading regions">
            {region === undefined ? count(regionCount, 'region') : `${region + 1} of ${regionCount}`}
          </span>
          <Button look="icon" icon="right" label="Next region" shortcut="N" onPress={() => onRegion(1)} />
        </div>
      )}
      <div class="cluster" role="group" aria-label="Zoom">
        <Button look="icon" icon="minus" label="Zoom out" shortcut="-" onPress={() => onZoom(-1)} />
        <span class="reading">{Math.round(placement.scale * 100)}%</span>
        <Button look="icon" icon="plus" label="Zoom in" shortcut="=" onPress={() => onZoom(1)} />
        <Button look="quiet" label="Fit" shortcut="F" onPress={() => inspection.fit()} />
      </div>
    </div>
  );
}
