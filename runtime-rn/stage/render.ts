import { createElement, isValidElement, type ComponentType, type ReactElement, type ReactNode } from 'react';
import { step } from '../elements/step.ts';
import { treeOf } from '../expect/snapshots/tree.ts';
import { forgetTasks } from '../idle/busy.ts';
import { platform } from '../platform/platform.ts';
import type { LaunchArgs, Mount, Render, RenderOptions, Rendered } from '../types/render.ts';
import { clearSpies, inHarness, registeredElement } from './harness.ts';
import { currentContent, settle, show } from './Stage.tsx';

let lastKey = 0;

export const render: Render = (element, options = {}) =>
  step('render()', () => renderTree(element, options, {}));

export const mount: Mount = (name, props = {}) =>
  step(`mount('${name}')`, () => {
    clearSpies();
    return renderTree(registeredElement(name, props), {}, props);
  });

async function renderTree(
  element: ReactElement,
  { wrapper }: RenderOptions,
  launchArgs: LaunchArgs,
): Promise<Rendered> {
  const key = ++lastKey;
  const isShown = (): boolean => currentContent()?.key === key;
  const showElement = (next: ReactElement): Promise<void> => {
    if (!isValidElement(next)) throw new TypeError('render() needs an element, such as <Cart />.');
    return showTree({
      key,
      node: inHarness(wrapper ? createElement(wrapper, { children: next }) : next, launchArgs),
      isApp: false,
    });
  };

  await showElement(element);
  return {
    toJSON: () => (isShown() ? treeOf(platform().screen.roots()) : null),
    rerender: (next) =>
      step('rerender()', () => {
        if (!isShown()) throw new Error('rerender() was called on a tree that is no longer mounted.');
        return showElement(next);
      }),
    unmount: () => step('unmount()', () => (isShown() ? clearStage() : Promise.resolve())),
  };
}

/** The frame goes around the harness too. */
export function renderInside(
  frame: ComponentType<{ children: ReactNode }>,
  element: ReactElement,
): Promise<void> {
  const node = createElement(frame, { children: inHarness(element, {}) });
  return step('render()', () => showTree({ key: ++lastKey, node, isApp: false }));
}

export function showApp(node: ReactNode): Promise<void> {
  return showTree({ key: ++lastKey, node, isApp: true });
}

/** Rejects with what the tree throws on its way to the screen. Later errors fail the test by themselves. */
async function showTree(tree: { key: number; node: ReactNode; isApp: boolean }): Promise<void> {
  const thrown: unknown[] = [];
  let waiting = true;
  show({ ...tree, onError: (error) => waiting && thrown.push(error) > 0 });
  await settle();
  waiting = false;
  if (thrown.length > 0) throw thrown[0];
}

export async function clearStage(): Promise<void> {
  if (currentContent()) {
    show(undefined);
    await settle();
  }
  forgetTasks();
}

/** A launched app stays, as it would on a device. */
export async function clearAfterTest(): Promise<void> {
  clearSpies();
  if (!currentContent()?.isApp) await clearStage();
}
