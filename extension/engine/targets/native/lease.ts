import { messageOf } from '../../../common/errors.ts';
import type { DeviceContext } from '../target.ts';
import type { Placement } from './install.ts';
import { Journal } from './journal.ts';

/** Targets of one process may share a device, and take turns on it. */
const leases = new Map<string, Lease>();

/** The sole use of a device, which ends with the device as it was. */
export class Lease {
  readonly journal: Journal;
  private readonly placement: Placement;
  private readonly notice: DeviceContext['notice'];
  private readonly onEnd: () => Promise<void>;
  private ending: Promise<void> | undefined;

  /** `onEnd` stops the app. It also runs when another target takes the device. */
  static async take(
    placement: Placement,
    { notice }: DeviceContext,
    onEnd: () => Promise<void>,
  ): Promise<Lease> {
    const { root, target, device } = placement;
    await leases.get(device.id)?.end();
    const journal = await Journal.open({ platform: target.platform, device, project: root });
    const lease = new Lease({ journal, placement, notice, onEnd });
    try {
      // Otherwise a dead run's values would be taken for the user's.
      await lease.putBack();
    } catch (error) {
      journal.close();
      throw error;
    }
    leases.set(device.id, lease);
    return lease;
  }

  private constructor(parts: {
    journal: Journal;
    placement: Placement;
    notice: DeviceContext['notice'];
    onEnd: () => Promise<void>;
  }) {
    this.journal = parts.journal;
    this.placement = parts.placement;
    this.notice = parts.notice;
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
      this.notice(
        `Some settings on ${device.name} could not be put back: ${messageOf(error)} Connect it, then run any test or \`insitu doctor\`.`,
      );
    } finally {
      this.journal.close();
      leases.delete(device.id);
    }
  }
}
