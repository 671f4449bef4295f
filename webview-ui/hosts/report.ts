// A page opened from disk can neither fetch a file nor read a picture's pixels, but it can run a script.
import type { HostMessage, PageSetup } from '../../extension/common/reviewMessages.ts';
import { historyMemory, type Host } from './host.ts';

/** Each of the report's data scripts leaves its value on its own element. */
function load<T>(file: string): Promise<T> {
  return new Promise((resolve, reject) => {
    const script: HTMLScriptElement & { data?: T } = document.createElement('script');
    script.src = `data/${file}.js`;
    script.onload = script.onerror = () => {
      script.remove();
      if (script.data === undefined) reject(new Error(`data/${file}.js is missing or damaged.`));
      else resolve(script.data);
    };
    document.head.append(script);
  });
}

export function reportHost(setup: PageSetup): Host {
  return {
    setup,
    memory: historyMemory,
    send: () => undefined,
    readableUrl: ({ hash }) => load<string>(hash),
    connect(listener) {
      load<HostMessage[]>('messages').then(
        (messages) => messages.forEach(listener),
        (error: unknown) =>
          listener({
            type: 'trouble',
            message: `${(error as Error).message} Unpack the whole report, and open it again.`,
          }),
      );
    },
  };
}
