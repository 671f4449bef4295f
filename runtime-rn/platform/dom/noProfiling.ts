// A polyfill, so it runs before React loads. React's development build then feeds no profiler: with a DevTools client
// attached, as ours always is, that takes half of a test's time.

const devTools = console as Partial<Record<'timeStamp' | 'createTask', unknown>>;
const { timeStamp } = devTools;

// It is Chromium's own, so whoever uses it looks for it first.
delete devTools.createTask;
// React looks for this one once, as it loads.
delete devTools.timeStamp;
setTimeout(() => (devTools.timeStamp = timeStamp));

export {};
