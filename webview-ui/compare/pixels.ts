// The colour of one pixel.
import { useEffect, useState } from 'preact/hooks';
import type { Picture } from '../../extension/common/review.ts';
import { pictureUrl, type Host } from '../hosts/host.ts';
import type { Point } from './camera.ts';

async function decode(host: Host, picture: Picture): Promise<OffscreenCanvasRenderingContext2D> {
  const image = new Image();
  // In the editor the pictures have another origin, which allows this.
  image.crossOrigin = 'anonymous';
  image.src = (await host.readableUrl?.(picture)) ?? pictureUrl(host, picture);
  await image.decode();
  // The numbers in the file, whatever profile it or the display has.
  const bitmap = await createImageBitmap(image, { colorSpaceConversion: 'none' });
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d', {
    willReadFrequently: true,
  });
  if (!context) throw new Error('There is no canvas.');
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context;
}

/** As `#rrggbb`, with `aa` unless opaque. The picture is decoded only once a pixel of it is asked for. */
export function useColour(host: Host, picture: Picture | undefined, at: Point | undefined): string {
  const [decoded, setDecoded] = useState<{ hash: string; context?: OffscreenCanvasRenderingContext2D }>();
  const isMissing = at !== undefined && decoded?.hash !== picture?.hash;
  useEffect(() => {
    if (!picture || !isMissing) return;
    let isWanted = true;
    void decode(host, picture)
      .catch(() => undefined)
      .then((context) => isWanted && setDecoded({ hash: picture.hash, context }));
    return () => void (isWanted = false);
  }, [picture?.hash, isMissing]);

  if (!picture || !at || isMissing) return '…';
  if (at.x >= picture.width || at.y >= picture.height) return 'outside';
  if (!decoded?.context) return 'unreadable';
  const channels = [...decoded.context.getImageData(at.x, at.y, 1, 1).data];
  if (channels[3] === 255) channels.pop();
  return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}
