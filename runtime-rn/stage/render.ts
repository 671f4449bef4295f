import { createElement, isValidElement, type ReactElement } from 'react';
import { step } from '../elements/step.ts';
import type { Render, RenderOptions } from '../types/render.ts';
import { settle, show } from './Stage.tsx';

let lastKey = 0;
let shownKey: number | undefined;

export const render: Render = (element, options = {}) => {
  const key = ++lastKey;
  return step('render()', async () => {
    await showTree(key, element, options);
    return {
      rerender: (next) =>
        step('rerender()', () => {
          if (shownKey !== key) throw new Error('rerender() was called on a tree that is no longer mounted.');
          return showTree(key, next, options);
        }),
      unmount: () => step('unmount()', () => (shownKey === key ? clearStage() : Promise.resolve())),
    };
  });
};

/** Rejects with what the tree throws on its way to the screen. Later errors fail the test by themselves. */
async function showTree(key: number, element: ReactElement, { wrapper }: RenderOptions): Promise<void> {
  if (!isValidElement(element)) throw new TypeError('render() needs an element, such as <Cart />.');
  const thrown: unknown[] = [];
  let waiting = true;
  shownKey = key;
  show({
    key,
    node: wrapper ? createElement(wrapper, { children: element }) : element,
    onError: (error) => waiting && thrown.push(error) > 0,
  });
  await settle();
  waiting = false;
  if (thrown.length > 0) throw thrown[0];
}

export async function clearStage(): Promise<void> {
  if (shownKey === undefined) return;
  shownKey = undefined;
  show(undefined);
  await settle();
}
