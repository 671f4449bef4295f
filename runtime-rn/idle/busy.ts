// What keeps the app from being idle. Sources either hold a task while it lasts, or are asked each time.
import { framesOf, projectPlaceIn } from '../stacks.ts';
import { forgetLoops } from './loops.ts';

interface Task {
  what: string;
  /** Made where the work started. */
  trace?: Error;
  /** Asked late, because it may have to read the trace. */
  counts?: () => boolean;
}

type Probe = () => Task | undefined;

const tasks = new Set<Task>();
const probes = new Set<Probe>();
const userProbes = new Set<Probe>();
const listeners = new Set<() => void>();
let endedTasks = 0;
let quietDepth = 0;
let isWanted = true;

/** Returns the function that ends it. */
export function beginTask(task: Task): () => void {
  if (quietDepth === 0) tasks.add(task);
  return () => {
    if (!tasks.delete(task)) return;
    endedTasks += 1;
    for (const listener of listeners) listener();
  };
}

/** A user's probe ends with the file. Returns the function that removes it. */
export function addProbe(probe: Probe, { isUsers } = { isUsers: false }): () => void {
  const owner = isUsers ? userProbes : probes;
  owner.add(probe);
  return () => owner.delete(probe);
}

/** What `work` starts does not make the app busy. */
export function quietly<T>(work: () => T): T {
  quietDepth += 1;
  try {
    return work();
  } finally {
    quietDepth -= 1;
  }
}

export function isQuiet(): boolean {
  return quietDepth > 0;
}

/** A line for each thing that the app is busy with. */
export function busyWith(): string[] {
  if (!isWanted) return [];
  const found = [...tasks, ...[...probes, ...userProbes].flatMap((probe) => probe() ?? [])];
  const lines = found
    .filter(({ counts }) => counts?.() ?? true)
    .map(({ what, trace }) => {
      const place = trace && projectPlaceIn(framesOf(trace));
      return place ? `${what}, started at ${place}` : what;
    });
  return Array.from(new Set(lines));
}

/** Changes whenever a task ends, and so may have queued an update. */
export function activity(): number {
  return endedTasks;
}

/** Returns a function that stops listening. */
export function onTaskEnd(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function setSynchronization(wanted: boolean): void {
  isWanted = wanted;
}

/** What a tree started is of no interest once it has been unmounted. */
export function forgetTasks(): void {
  tasks.clear();
  forgetLoops();
}

export function resetSynchronization(): void {
  isWanted = true;
  userProbes.clear();
  forgetTasks();
}
