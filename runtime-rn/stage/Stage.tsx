// The root of the app while tests run. It shows what `render` gives it, and tells when React has caught up.
import { Component, Profiler, Suspense, useEffect, useState, type ReactNode } from 'react';
import { View } from 'react-native';
import { addProbe } from '../idle/busy.ts';
import { platform } from '../platform/platform.ts';
import { hasQueuedWork } from '../platform/wrappers.ts';

interface Content {
  /** A new key starts a new tree; the same key updates the one that is there. */
  key: number;
  node: ReactNode;
  /** A whole app, which looks after the safe area itself. */
  isApp: boolean;
  /** It threw, so it is no longer on the screen. */
  hasCrashed?: boolean;
  /** Returns true to take an error of this tree on itself. */
  onError: (error: unknown) => boolean;
}

const STYLE = { flex: 1, backgroundColor: '#fff' };
/** A tree that sets state in every effect would never settle. */
const MAX_SETTLE_ROUNDS = 20;

const renderErrors = new WeakSet();
const barrierWaiters = new Map<number, () => void>();
const commitListeners = new Set<() => void>();
let errorListener: ((error: unknown) => void) | undefined;
let shown: Content | undefined;
let setContent: ((content: Content | undefined) => void) | undefined;
let advanceBarrier: ((ticket: number) => void) | undefined;
let lastTicket = 0;
let announceMount: (() => void) | undefined;
let commits = 0;
let settledCommits = 0;

/** For a stage that has been asked for and is not there yet. */
export function stageMounted(): Promise<void> {
  return new Promise((resolve) => (announceMount = resolve));
}

export function Stage(): ReactNode {
  // Android mounts a new stage when it recreates its activity, and that must show the same.
  const [content, set] = useState(shown);
  const { top, right, bottom, left } = platform().safeArea();
  const padding = { paddingTop: top, paddingRight: right, paddingBottom: bottom, paddingLeft: left };
  useEffect(() => {
    setContent = set;
    set(shown);
    announceMount?.();
  }, []);
  return (
    <View style={[STYLE, !content?.isApp && padding]}>
      <Profiler id="insitu" onRender={noteCommit}>
        {/* Always there, so that it also catches what a tree throws as it unmounts. */}
        <Boundary content={content}>
          <Suspense key={content?.key}>{content?.node}</Suspense>
        </Boundary>
      </Profiler>
      <Barrier />
    </View>
  );
}

/** Its update is queued behind all earlier ones, so when its effect runs they have been committed. */
function Barrier(): null {
  const [reached, setReached] = useState(lastTicket);
  useEffect(() => {
    advanceBarrier = setReached;
    // A ticket may have gone to a barrier that was being unmounted.
    if (reached < lastTicket) setReached(lastTicket);
    for (const [ticket, resolve] of barrierWaiters) {
      if (ticket > reached) break;
      barrierWaiters.delete(ticket);
      resolve();
    }
  }, [reached]);
  return null;
}

function passBarrier(): Promise<void> {
  return new Promise((resolve) => {
    barrierWaiters.set(++lastTicket, resolve);
    advanceBarrier?.(lastTicket);
  });
}

interface BoundaryProps {
  content: Content | undefined;
  children: ReactNode;
}

interface BoundaryState {
  content: Content | undefined;
  failed: boolean;
}

class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = { content: undefined, failed: false };

  static getDerivedStateFromProps({ content }: BoundaryProps, state: BoundaryState): BoundaryState | null {
    return content === state.content ? null : { content, failed: false };
  }

  static getDerivedStateFromError(error: unknown): Partial<BoundaryState> {
    if (typeof error === 'object' && error !== null) renderErrors.add(error);
    return { failed: true };
  }

  private stopProbing: (() => void) | undefined;

  // The barrier does not wait for updates of lower priority, such as transitions.
  override componentDidMount(): void {
    this.stopProbing = addProbe(() => (hasQueuedWork(this) ? { what: 'rendering' } : undefined));
  }

  override componentWillUnmount(): void {
    this.stopProbing?.();
  }

  override componentDidCatch(error: unknown): void {
    const { content } = this.props;
    if (content) content.hasCrashed = true;
    if (!content?.onError(error)) errorListener?.(error);
  }

  override render(): ReactNode {
    return this.state.failed ? null : this.props.children;
  }
}

function noteCommit(): void {
  commits += 1;
  for (const listener of commitListeners) listener();
}

export function show(content: Content | undefined): void {
  shown = content;
  setContent?.(content);
}

export function currentContent(): Content | undefined {
  return shown;
}

/** Resolves once React has committed every update so far, and those that their effects caused. */
export async function settle(): Promise<void> {
  for (let round = 0; round < MAX_SETTLE_ROUNDS; round += 1) {
    const before = commits;
    await passBarrier();
    if (commits === before) break;
  }
  settledCommits = commits;
}

/** False from a commit until the next `settle`: its effects may not have run. */
export function isSettled(): boolean {
  return settledCommits === commits;
}

/** Returns a function that stops listening. */
export function onCommit(listener: () => void): () => void {
  commitListeners.add(listener);
  return () => commitListeners.delete(listener);
}

export function onRenderError(listener: (error: unknown) => void): void {
  errorListener = listener;
}

export function isRenderError(value: unknown): boolean {
  return typeof value === 'object' && value !== null && renderErrors.has(value);
}
