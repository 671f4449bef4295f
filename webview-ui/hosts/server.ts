import type { HostMessage, PageMessage, PageSetup } from '../../extension/common/reviewMessages.ts';
import { historyMemory, type Host, type Listener } from './host.ts';

const GONE =
  'The review server does not answer. Start `insitu review` again, and open the address that it prints.';

export function serverHost(setup: PageSetup): Host {
  let listener: Listener | undefined;

  async function post(message: PageMessage): Promise<HostMessage[]> {
    const response = await fetch('messages', { method: 'POST', body: JSON.stringify(message) }).catch(() => {
      throw new Error(GONE);
    });
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()) as HostMessage[];
  }

  return {
    setup,
    memory: historyMemory,
    connect(given) {
      listener = given;
      const events = new EventSource('events');
      events.onmessage = ({ data }: MessageEvent<string>) => given(JSON.parse(data) as HostMessage);
      events.onerror = () => given({ type: 'trouble', message: GONE });
    },
    send(message) {
      if (message.type !== 'decide') return;
      post(message).then(
        (answers) => answers.forEach((answer) => listener?.(answer)),
        (error: unknown) =>
          listener?.({
            type: 'decided',
            request: message.request,
            outcomes: message.decision.changes.map(({ id }) => ({
              id,
              status: 'failed',
              message: (error as Error).message,
            })),
          }),
      );
    },
  };
}
