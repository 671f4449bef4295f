import { FRAME_MS } from '../../common/frames.js';

// After ReactCommon/react/renderer/animated/drivers. Each returns a function of the elapsed milliseconds.
export const DRIVERS = {
  frames:
    ({ frames, toValue }, from) =>
    (elapsed) => {
      const index = Math.round(elapsed / FRAME_MS);
      const isDone = index >= frames.length - 1;
      return { isDone, value: isDone ? toValue : from + frames[index] * (toValue - from) };
    },

  decay:
    ({ velocity, deceleration }, from) =>
    (elapsed) => {
      const rate = 1 - deceleration;
      const valueAt = (time) => from + (velocity / rate) * (1 - Math.exp(-rate * time));
      return {
        value: valueAt(elapsed),
        isDone: Math.abs(valueAt(elapsed + FRAME_MS) - valueAt(elapsed)) < 0.1,
      };
    },

  spring(config, from) {
    const { stiffness, damping, mass, initialVelocity, toValue } = config;
    const ratio = damping / (2 * Math.sqrt(stiffness * mass));
    const frequency = Math.sqrt(stiffness / mass);
    const distance = toValue - from;
    const remainingAt = (seconds) => {
      if (ratio >= 1)
        return (
          Math.exp(-frequency * seconds) * (distance + (frequency * distance - initialVelocity) * seconds)
        );
      const damped = frequency * Math.sqrt(1 - ratio ** 2);
      const swing = ((ratio * frequency * distance - initialVelocity) / damped) * Math.sin(damped * seconds);
      return Math.exp(-ratio * frequency * seconds) * (swing + distance * Math.cos(damped * seconds));
    };
    return (elapsed) => {
      const remaining = remainingAt(elapsed / 1000);
      const speed = Math.abs(remainingAt(elapsed / 1000 + 1e-4) - remaining) / 1e-4;
      const isAtRest =
        speed <= config.restSpeedThreshold && Math.abs(remaining) <= config.restDisplacementThreshold;
      const isDone = isAtRest || (config.overshootClamping && remaining * distance < 0);
      return { isDone, value: isDone ? toValue : toValue - remaining };
    };
  },
};
