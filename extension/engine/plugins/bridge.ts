// Node's end of the bridge.
import { pack, unpack, type AppMessage, type EngineMessage } from '../../../runtime-rn/protocol.ts';
import { withDeadline } from '../../common/deadline.ts';
import { messageOf } from '../../common/errors.ts';
import { pluginFramesOf, type Owner } from './blame.ts';

type Handler = (...args: unknown[]) => unknown;
type Answer = Extract<EngineMessage, { type: 'bridge-answer' }>;

export class Bridge {
  /** Those in which a file is running. */
  readonly apps = new Set<{ send(message: EngineMessage): void }>();
  private readonly handlers = new Map<string, { owner: Owner; handler: Handler; timeout?: number }>();

  add(owner: Owner, name: string, handler: Handler, timeout: number | undefined): void {
    const taken = this.handlers.get(name);
    if (taken) throw new Error(`the plugin '${taken.owner.name}' already answers bridge('${name}').`);
    if (timeout !== undefined && !(timeout > 0 && timeout < 2 ** 31))
      throw new TypeError(`bridge('${name}') needs a timeout in ms, such as 30000.`);
    this.handlers.set(name, { owner, handler, timeout });
  }

  publish(name: string, args: unknown[]): void {
    const packed = pack(args);
    for (const app of this.apps) app.send({ type: 'published', name, args: packed });
  }

  async answer(
    { id, name, args }: Extract<AppMessage, { type: 'bridge' }>,
    defaultTimeout: number,
  ): Promise<Answer> {
    const found = this.handlers.get(name);
    if (!found) {
      const known = [...this.handlers.keys()].join(', ');
      const message = `has no handler in Node. ${known ? `Plugins answer these: ${known}.` : 'No plugin in the config has one.'}`;
      return { type: 'bridge-answer', id, error: { message } };
    }
    const { owner, handler, timeout: ms = defaultTimeout } = found;
    try {
      const value = await withDeadline(Promise.resolve(handler(...(unpack(args) as unknown[]))), {
        ms,
        onTimeout: () => new Error(`it gave no answer within ${ms} ms.`),
      });
      return { type: 'bridge-answer', id, value: pack(value) };
    } catch (error) {
      const { code } = Object(error) as { code?: unknown };
      const lines = [`failed in the plugin '${owner.name}': ${messageOf(error)}`, pluginFramesOf(error)];
      const message = lines.filter(Boolean).join('\nIn Node:\n');
      return {
        type: 'bridge-answer',
        id,
        error: { message, code: typeof code === 'string' ? code : undefined },
      };
    }
  }
}
