import { BlockList } from 'node:net';
import { networkInterfaces, type NetworkInterfaceInfo } from 'node:os';
import { InsituError } from '../../common/errors.ts';
import type { NativeTarget } from '../config/public.ts';
import type { Network } from './target.ts';

/** `lan: true` never picks an address that the internet can reach. */
const PRIVATE_NETWORKS = ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16'];

/** Nothing unless the target has opted in. */
export function networkOf(
  { lan, deviceAddress: peer }: Pick<NativeTarget, 'lan' | 'deviceAddress'>,
  interfaces?: NetworkInterfaceInfo[],
): Network | undefined {
  if (!lan) return undefined;
  if (lan !== true) return { address: lan, peer };

  const ours = (interfaces ?? Object.values(networkInterfaces()).flatMap((each) => each ?? []))
    .filter(({ family }) => family === 'IPv4')
    .filter(({ address, cidr }) =>
      peer
        ? isWithin(cidr ?? `${address}/32`, peer)
        : PRIVATE_NETWORKS.some((each) => isWithin(each, address)),
    )
    .map(({ address }) => address);
  const [address, other] = ours;
  if (address === undefined) {
    throw new InsituError(`This computer is not on ${peer ? `the network of ${peer}` : 'a local network'}.`, {
      fix: "Join the device's network, or set `lan` to the address at which the device reaches this computer.",
    });
  }
  if (other !== undefined) {
    throw new InsituError(`This computer has several addresses on local networks: ${ours.join(', ')}.`, {
      fix: `Set \`lan\` to the one that the device can reach, such as lan: '${address}'.`,
    });
  }
  return { address, peer };
}

function isWithin(cidr: string, address: string): boolean {
  const [start = '', bits] = cidr.split('/');
  const network = new BlockList();
  network.addSubnet(start, Number(bits));
  return network.check(address);
}
