import { InsituError, messageOf } from '../../../common/errors.ts';
import { poll } from '../../../common/poll.ts';
import type { DeviceContext } from '../target.ts';
import type { Placement } from './install.ts';
import { DeviceInUse, holderOf, Journal } from './journal.ts';

/** Long enough for another run's whole suite. */
const WAIT_MS = 30 * 60_000;

/** Targets of one process may share a device, and take turns on it. */
const leases = new Map<string, Lease>();

/** The sole use of a device, which ends with the device as it was. */
export class Lease {
  readonly journal: Journal;
  private readonly placement: Placement;
  private readonly context: DeviceContext;
  private readonly onEnd: () => Promise<void>;
  private ending: Promise<void> | undefined;

  /** `onEnd` stops the app. It also runs when another target takes the device. */
  static async take(
    placement: Placement,
    context: DeviceContext,
    onEnd: () => Promise<void>,
  ): Promise<Lease> {
    const journal = await Lease.awaitTurn(placement, context);
    const lease = new Lease({ journal, placement, context, onEnd });
    try {
      // Otherwise a dead run's values would be taken for the user's.
      await lease.putBack();
    } catch (error) {
      journal.close();
      throw error;
    }
    leases.set(placement.device.id, lease);
    return lease;
  }

  private static async awaitTurn(
    { root, target, device }: Placement,
    context: DeviceContext,
  ): Promise<Journal> {
    let refusal: DeviceInUse | undefined;
    const claim = async (): Promise<Journal | undefined> => {
      // A run that was cancelled must not take the device some minutes later.
      if (!context.isWanted()) throw new InsituError(`No run needs ${device.name} any more.`);
      const ours = leases.get(device.id);
      if (ours?.context.isInUse()) {
        context.progress(`Waiting for ${device.name}, where the target '${ours.placement.name}' is running`);
        return undefined;
      }
      await ours?.end();
      const holder = holderOf(device.id);
      if (holder && holder.pid !== process.pid) {
        const latest = new DeviceInUse(device.name, holder);
        if (latest.message !== refusal?.message)
          context.notice(`${latest.message} Waiting for it. If that is an editor, stop its session.`);
        context.progress(`Waiting for ${device.name}`);
        refusal = latest;
      }
      if (holder) return undefined;
      return Journal.open({ platform: target.platform, device, project: root }).catch((error: unknown) => {
        if (!(error instanceof DeviceInUse)) throw error;
        return undefined;
      });
    };
    const journal = await poll(claim, { ms: WAIT_MS, signal: context.signal });
    if (journal) return journal;
    if (refusal) throw refusal;
    throw new InsituError(`${device.name} was not free within ${WAIT_MS / 60_000} minutes.`, {
      fix: 'Stop the run that uses it, or choose another device.',
    });
  }

  private constructor(parts: {
    journal: Journal;
    placement: Placement;
    context: DeviceContext;
    onEnd: () => Promise<void>;
  }) {
    this.journal = parts.journal;
    this.placement = parts.placement;
    this.context = parts.context;
    this.onEnd = parts.onEnd;
  }

  end(): Promise<void> {
    this.ending ??= this.release();
    return this.ending;
  }

  putBack(which?: { onlyForTests: boolean }): Promise<void> {
    return this.journal.undoAll((change) => this.placement.driver.undo?.(change), which);
  }

  private async release(): Promise<void> {
    const { device } = this.placement;
    try {
      await this.onEnd();
      await this.putBack();
    } catch (error) {
      this.context.notice(
        `Some settings on ${device.name} could not be put back: ${messageOf(error)} Connect it, then run any test or \`insitu doctor\`.`,
      );
    } finally {
      this.journal.close();
      leases.delete(device.id);
    }
  }
}
