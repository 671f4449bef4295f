// The root of the app while tests run. It shows what `render` gives it, and tells when React has caught up.
import { Component, Profiler, Suspense, useEffect, useState, type ReactNode } from 'react';
import { View } from 'react-native';

export interface Content {
  /** A new key starts a new tree; the same key updates the one that is there. */
  key: number;
  node: ReactNode;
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
  const [content, set] = useState<Content>();
  useEffect(() => {
    setContent = set;
    announceMount?.();
  }, []);
  return (
    <View style={STYLE}>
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
  const [reached, setReached] = useState(0);
  useEffect(() => {
    advanceBarrier = setReached;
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

  override componentDidCatch(error: unknown): void {
    const claim = this.props.content?.onError;
    if (!claim?.(error)) errorListener?.(error);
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
  setContent?.(content);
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
