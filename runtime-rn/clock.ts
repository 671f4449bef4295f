// Taken before any test can fake or wrap them.
export const startTimer = setTimeout.bind(undefined);
export const stopTimer = clearTimeout.bind(undefined);
export const now = Date.now.bind(Date);
