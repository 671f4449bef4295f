import { parentPort } from 'node:worker_threads';
import { compareRasters } from './compareRasters.ts';
import { decodePng } from './decodePng.ts';
import { encodePng } from './encodePng.ts';
import type { Job, Reply, Results } from './jobs.ts';
import { NotAPicture } from './notAPicture.ts';
import { shrink } from './shrink.ts';
import type { Raster } from './types.ts';

const THUMBNAIL_SIDE = 128;

parentPort?.on('message', (job: Job) => {
  const reply = answer(job);
  const pixels =
    reply.type === 'done' && 'data' in reply.result ? [reply.result.data.buffer as ArrayBuffer] : [];
  parentPort?.postMessage(reply, pixels);
});

function answer(job: Job): Reply {
  try {
    return { type: 'done', result: perform(job) };
  } catch (error) {
    return error instanceof NotAPicture
      ? { type: 'notAPicture', message: error.message }
      : { type: 'failed', error };
  }
}

function perform(job: Job): Results[Job['type']] {
  switch (job.type) {
    case 'decode':
      return decodePng(job.png);
    case 'encode':
      return encodePng(job.raster);
    case 'compare':
      return compareRasters(decodePng(job.expected), decodeActual(job.actual), job.tolerance);
    case 'thumbnail':
      return encodePng(shrink(decodePng(job.png), THUMBNAIL_SIDE));
  }
}

/** NotAPicture from a comparison would put the blame on the baseline. */
function decodeActual(png: Uint8Array): Raster {
  try {
    return decodePng(png);
  } catch (cause) {
    throw new Error('The new screenshot is not a readable PNG. Run the test again.', { cause });
  }
}
