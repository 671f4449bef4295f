import type { JSX } from 'preact';
import type { Change } from '../../extension/common/review.ts';
import type { Host } from '../hosts/host.ts';
import { count, percent } from '../model/wording.ts';
import { useColour } from './pixels.ts';
import type { Side } from './sides.ts';
import type { Inspection } from './useInspection.ts';

interface StatusBarProps {
  host: Host;
  change: Change;
  sides: Side[];
  pixel: Inspection['pixel'];
}

export function StatusBar({ host, change, sides, pixel }: StatusBarProps): JSX.Element {
  const { changedPixels, share } = change;
  const colours = [useColour(host, sides[0]?.picture, pixel), useColour(host, sides[1]?.picture, pixel)];
  return (
    <div class="status">
      {/* A pointer passes too many pixels to read each one out. */}
      <div
        class="probe"
        role="group"
        aria-label="Pixel"
        aria-live={pixel?.isByKey ? 'polite' : 'off'}
        aria-atomic
      >
        {pixel ? (
          <>
            <span class="mono">
              {pixel.x}, {pixel.y}
            </span>
            {sides.map(({ label }, index) => (
              <Colour label={label} colour={colours[index] ?? ''} />
            ))}
          </>
        ) : (
          <span class="muted">Scroll to zoom, drag to pan, point for colours</span>
        )}
      </div>
      {changedPixels !== undefined && (
        <span class="muted extent" data-idle={!pixel}>
          {count(changedPixels, 'pixel')} changed{share !== undefined && ` (${percent(share)})`}
        </span>
      )}
    </div>
  );
}

function Colour({ label, colour }: { label: string; colour: string }): JSX.Element {
  return (
    <span class="colour">
      <span class="muted"> {label} </span>
      <span class="swatch" style={{ backgroundColor: colour.startsWith('#') ? colour : 'transparent' }} />
      <span class="mono">{colour}</span>
    </span>
  );
}
