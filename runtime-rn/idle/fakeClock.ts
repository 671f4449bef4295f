// Animated reads `Date`, so under fake timers it has to get its frames from the same clock.

let isFaked = false;
let depth = 0;

export function setClockFaked(faked: boolean): void {
  isFaked = faked;
}

export function isClockFaked(): boolean {
  return isFaked;
}

/** While timers are fake, those that `work` starts are fake too, although React Native starts them. */
export function onFakeClock<T>(work: () => T): T {
  depth += 1;
  try {
    return work();
  } finally {
    depth -= 1;
  }
}

export function followsFakeClock(): boolean {
  return depth > 0;
}
