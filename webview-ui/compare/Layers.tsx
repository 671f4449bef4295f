// What is drawn in a pane.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Picture } from '../../extension/common/review.ts';
import { pictureUrl } from '../hosts/host.ts';
import { boxStyle } from './camera.ts';
import { Divider } from './Mix.tsx';
import type { Side } from './sides.ts';
import type { StageProps } from './Stage.tsx';

/** Above what a fit gives, so that pixels show as squares only to someone who has zoomed in. */
const CRISP_FROM = 3;
const GRID_FROM = 12;
const MAX_OUTLINES = 100;

export function Layers(props: StageProps & { sides: Side[] }): JSX.Element {
  const { scene, inspection, mix, sides } = props;
  const { view, content, pane, diff } = scene;
  const { left, scale } = inspection.placement;
  const from = Math.max(0, left);
  const to = Math.min(pane.width, left + content.width * scale);
  const divide = Math.round(from + ((to - from) * mix.amount) / 100);

  function styleOf({ role }: Side): Record<string, string | number> {
    const isAfter = role === 'after';
    if (view === 'Slider' && isAfter) return { clipPath: `inset(0 0 0 ${divide}px)` };
    if (view === 'Onion skin' && isAfter) return { opacity: mix.amount / 100 };
    if (view === 'Blink' && isAfter !== mix.showsAfter) return { visibility: 'hidden' };
    return {};
  }

  const box = boxStyle(inspection.placement, content);
  return (
    <>
      <div class="shadow" style={box} />
      {sides.map((side) => (
        <div class="layer" style={styleOf(side)}>
          <div class="padding" style={box} />
          <Image key={side.picture.hash} {...props} picture={side.picture} label={side.label} />
        </div>
      ))}
      {view === 'Diff' && diff && (
        <div class="layer diff">
          <div class="veil" style={box} />
          <Image key={diff.hash} {...props} picture={diff} label="Changed pixels" />
        </div>
      )}
      {view === 'Slider' && <Divider mix={mix} from={from} to={to} />}
    </>
  );
}

function Image({
  review,
  inspection,
  picture,
  label,
}: StageProps & { picture: Picture; label: string }): JSX.Element {
  const [isBroken, setBroken] = useState(false);
  const { placement } = inspection;
  if (isBroken) {
    return (
      <p class="broken" role="alert">
        {label}: the picture is missing or damaged. Run its test again.
      </p>
    );
  }
  return (
    <img
      src={pictureUrl(review.host, picture)}
      alt={label}
      class={placement.scale >= CRISP_FROM ? 'crisp' : undefined}
      style={boxStyle(placement, picture)}
      draggable={false}
      onLoad={() => review.verdicts.markDrawn(picture.hash)}
      onError={() => setBroken(true)}
    />
  );
}

export function Marks({ review, scene, inspection, sides }: StageProps & { sides: Side[] }): JSX.Element {
  const { placement, pixel } = inspection;
  const { left, top, scale } = placement;
  const hasGrid = scale >= GRID_FROM;
  return (
    <div class="marks">
      {hasGrid && (
        <div
          class="grid"
          style={{ backgroundSize: `${scale}px ${scale}px`, backgroundPosition: `${left}px ${top}px` }}
        />
      )}
      {review.memory.hasOutlines &&
        sides.some(({ role }) => role === 'after') &&
        scene.regions.map(
          (region, index) =>
            (index < MAX_OUTLINES || index === inspection.region) && (
              <div
                class="region"
                data-current={index === inspection.region}
                style={boxStyle(placement, region)}
              />
            ),
        )}
      {pixel && (hasGrid || pixel.isByKey) && (
        <div class="pixel" style={boxStyle(placement, { ...pixel, width: 1, height: 1 })} />
      )}
    </div>
  );
}
