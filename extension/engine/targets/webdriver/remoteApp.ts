import type { IncomingMessage, ServerResponse } from 'node:http';
import type { DeviceRequest, LaunchOptions } from '../../../../runtime-rn/protocol.ts';
import type { LaunchContext, Network } from '../target.ts';
import type { RemoteSession } from './remoteSession.ts';

/** What differs between a browser and a phone at the far end of a session. */
export interface RemoteApp {
  /** The target's own capabilities win over these. */
  readonly capabilities: object;
  /** How our server tells it from a stranger. */
  readonly admission: Pick<Network, 'token' | 'peer' | 'isRoaming'>;
  /** It is stopped by ending the session. */
  readonly isTheSession: boolean;
  prepare(): Promise<void>;
  start(session: RemoteSession, origin: URL, context: LaunchContext): Promise<void>;
  stop?(session: RemoteSession): Promise<void>;
  serve(url: URL, request: IncomingMessage, response: ServerResponse): boolean;
  refusalOf(options: LaunchOptions): string | undefined;
  cannot(action: DeviceRequest['action']): string | undefined;
  perform(session: RemoteSession, request: DeviceRequest): Promise<void>;
  restore?(session: RemoteSession): Promise<void>;
}
