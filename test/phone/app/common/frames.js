export const FRAME_MS = 1000 / 60;

/** The time of the first display frame after `time`, in milliseconds. */
const frameAfter = (time) => (Math.floor(time / FRAME_MS) + 1) * FRAME_MS;

/** A monotonic clock that both threads of the app share, in milliseconds. */
export const uptime = () => Number(process.hrtime.bigint()) / 1e6;

export function onNextFrame(callback) {
  const now = uptime();
  return setTimeout(callback, Math.ceil(frameAfter(now) - now));
}
