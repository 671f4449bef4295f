import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

export interface Size {
  width: number;
  height: number;
}

export function useSize(ref: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const measure = (): void => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [ref]);
  return size;
}

export type Keys = Partial<Record<string, () => void>>;

/** As `aria-keyshortcuts` names it, such as `Shift+A`. Caps Lock changes nothing. Keys with other modifiers are the host's. */
function keyOf({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): string {
  if (ctrlKey || metaKey || altKey) return '';
  const name = key.length === 1 ? key.toUpperCase() : key;
  return shiftKey && /^[A-Z]/.test(name) ? `Shift+${name}` : name;
}

export function handleKeys(event: KeyboardEvent, keys: Keys): void {
  const action = keys[keyOf(event)];
  if (!action) return;
  event.preventDefault();
  action();
}

/** They work wherever the focus is, but for a text field or a dialog. */
export function useShortcuts(keys: Keys, { isOn, repeats }: { isOn: boolean; repeats: boolean }): void {
  const latest = useRef(keys);
  latest.current = keys;
  useLayoutEffect(() => {
    if (!isOn) return;
    const listener = (event: KeyboardEvent): void => {
      const isTyping = event.target instanceof HTMLInputElement && event.target.type === 'search';
      if (!isTyping && !document.querySelector('dialog[open]') && (repeats || !event.repeat))
        handleKeys(event, latest.current);
    };
    document.addEventListener('keydown', listener);
    return () => document.removeEventListener('keydown', listener);
  }, [isOn, repeats]);
}
