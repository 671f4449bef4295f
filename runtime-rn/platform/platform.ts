import type { ComponentType } from 'react';
import type { Camera } from './camera.ts';
import type { Overlay } from './overlay.ts';
import type { Screen } from './screen.ts';

export type UncaughtKind = 'error' | 'rejection';
export type Insets = Record<'top' | 'right' | 'bottom' | 'left', number>;

/** A method that adds a listener, and how to take that listener away again. */
export interface ListenerApi {
  owner: object;
  method: string;
  remove(call: { args: unknown[]; result: unknown }): void;
}

/** All that differs between Fabric and the DOM. */
export interface Platform {
  readonly name: 'android' | 'ios' | 'web';
  readonly columns: 'utf16' | 'utf8';
  /** An origin, such as `http://localhost:8081`. */
  readonly serverUrl: string;
  readonly screen: Screen;
  readonly camera: Camera;
  readonly overlay: Overlay;
  /** Shows the component as the app's whole screen. */
  mount(root: ComponentType): void;
  safeArea(): Insets;
  /** What makes a View lay out all that is in it in this direction. */
  directionProps(direction: 'ltr' | 'rtl'): { style?: object; dir?: string };
  reload(): void;
  onUncaught(listener: (error: unknown, kind: UncaughtKind) => void): void;
  /** Yields to the event loop, and resolves once the promises rejected so far have been reported. */
  flushRejections(): Promise<void>;
  /** Starts to tell idle/ of the work that only the platform can see: layout, images, scrolling. */
  trackWork(): void;
  listenerApis(): ListenerApi[];
  /** React Native's objects whose methods tests like to assign to. */
  oftenMocked(): object[];
  /** Hands the running app a link, as the system would. */
  openUrl(url: string): void;
  /** Absent where there is no back button. False if nothing in the app took the press. */
  pressBack?: () => boolean;
  /** A likely cause of this error that is peculiar to the platform. */
  hintFor?(message: string): string | undefined;
}

let current: Platform | undefined;

export function setPlatform(chosen: Platform): void {
  current = chosen;
}

export function platform(): Platform {
  if (!current) {
    throw new Error(
      'This is an Insitu test, which runs inside the app. Start it with `insitu run` or from the editor.',
    );
  }
  return current;
}
