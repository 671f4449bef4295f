// From `publicUrl` to where we listen, and to the address that a remote device is given.
import { lookup } from 'node:dns/promises';
import { networkInterfaces } from 'node:os';
import { DEFAULT_PORT } from '../../../../runtime-rn/protocol.ts';
import { withDeadline } from '../../../common/deadline.ts';
import type { Network } from '../target.ts';

const LOOPBACK = '127.0.0.1';
const LOOKUP_TIMEOUT = 10_000;

export class Route {
  private readonly url: URL;
  private readonly port: number | undefined;

  /** `place` counts a pool's devices from 0: each needs a port of its own. */
  constructor(publicUrl = `http://${LOOPBACK}`, place: number) {
    this.url = new URL(publicUrl);
    // A URL hides the scheme's own port.
    const port = /:(\d+)\/?$/.exec(publicUrl)?.[1];
    this.port = port === undefined ? undefined : Number(port) + place;
  }

  /** A name that is not this computer's is a tunnel's or a proxy's, which ends on loopback. */
  async network(): Promise<Network> {
    const { hostname, protocol } = this.url;
    if (protocol === 'https:') return { address: LOOPBACK, publicName: hostname, port: DEFAULT_PORT };
    const found = await withDeadline(lookup(hostname, { family: 4, all: true }), {
      ms: LOOKUP_TIMEOUT,
      onTimeout: () => new Error('No answer.'),
    }).catch(() => []);
    const ours = Object.values(networkInterfaces()).flatMap(
      (each) => each?.map(({ address }) => address) ?? [],
    );
    const own = found.find(({ address }) => ours.includes(address) || address.startsWith('127.'));
    return { address: own?.address ?? LOOPBACK, publicName: hostname, port: this.port };
  }

  originFor(ownPort: number): URL {
    const origin = new URL(this.url.origin);
    const port = this.port ?? (origin.protocol === 'http:' ? ownPort : undefined);
    if (port !== undefined) origin.port = String(port);
    return origin;
  }
}
