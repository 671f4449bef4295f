// After a run, its last render can stay on the screen. Its file is then cleaned up when the next one loads.
import { allowInspection } from './inspection.ts';

let kept: { endInspection: () => void; cleanUp: () => Promise<void> } | undefined;

export function keepRender(cleanUp: () => Promise<void>): void {
  kept = { endInspection: allowInspection(), cleanUp };
}

export function isRenderKept(): boolean {
  return kept !== undefined;
}

export async function dropKeptRender(): Promise<void> {
  kept?.endInspection();
  await kept?.cleanUp();
  kept = undefined;
}
