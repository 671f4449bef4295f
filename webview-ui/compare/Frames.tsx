import type { JSX } from 'preact';
import type { Picture } from '../../extension/common/review.ts';
import { pictureUrl, type Host } from '../hosts/host.ts';

interface FramesProps {
  host: Host;
  frames: Picture[];
  /** It is compared with the one before it. */
  frame: number;
  onChoose: (frame: number) => void;
}

export function Frames({ host, frames, frame, onChoose }: FramesProps): JSX.Element {
  return (
    <div class="frames" role="group" aria-label="Frames">
      {frames.map((picture, index) => (
        <button
          type="button"
          aria-label={`Frame ${index + 1}`}
          aria-pressed={index === frame || index === frame - 1}
          onClick={() => onChoose(Math.max(1, index))}
        >
          <img src={pictureUrl(host, picture)} alt="" />
          {index + 1}
        </button>
      ))}
    </div>
  );
}
