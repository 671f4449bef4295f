// The one place that differs between the editor, `insitu review` and a report on disk.
import type { Picture } from '../../extension/common/review.ts';
import type { HostMessage, PageMessage, PageSetup } from '../../extension/common/reviewMessages.ts';

/** `trouble` is why the host cannot be reached, until the next `changes`. */
export type Listener = (message: HostMessage | { type: 'trouble'; message: string }) => void;

export interface Host {
  setup: PageSetup;
  connect(listener: Listener): void;
  send(message: PageMessage): void;
  /** What survives a reload. */
  memory: { read(): unknown; write(state: object): void };
  /** For a host whose pictures a canvas may show but not read: another URL, which it may. */
  readableUrl?(picture: Picture): Promise<string>;
}

export function pictureUrl({ setup }: Host, { hash }: Picture): string {
  return `${setup.pictures}/${hash}.png`;
}

/** Unlike storage, the history entry belongs to this one page, and needs no permission. */
export const historyMemory: Host['memory'] = {
  read: () => history.state as unknown,
  write(state) {
    try {
      history.replaceState(state, '');
    } catch {
      // Safari limits how often. The next write makes up for it.
    }
  },
};
