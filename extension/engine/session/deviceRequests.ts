import type { DeviceRequest } from '../../../runtime-rn/protocol.ts';
import { messageOf } from '../../common/errors.ts';
import type { AppConnection } from './appConnection.ts';
import type { Session } from './session.ts';

/** What one file asks to have done to its device. The requests are carried out in turn, while its messages flow on. */
export class DeviceRequests {
  private readonly session: Session;
  private work = Promise.resolve();
  private hasChangedSettings = false;

  constructor(session: Session) {
    this.session = session;
  }

  answer({ id, request }: { id: number; request: DeviceRequest }, connection: AppConnection): void {
    this.work = this.work
      .then(() => this.perform(request))
      .then(
        () => connection.send({ type: 'reply', id }),
        (error: unknown) => connection.send({ type: 'reply', id, error: messageOf(error) }),
      );
  }

  async end(): Promise<void> {
    await this.work;
    if (!this.hasChangedSettings) return;
    // If this fails the device has gone, and its journal puts the settings back when it returns.
    await this.session.controls?.restore().catch(() => undefined);
    // Libraries that stay loaded may have kept the sizes that they saw.
    this.session.reset('reload');
  }

  private async perform(request: DeviceRequest): Promise<void> {
    const { controls } = this.session;
    if (!controls) throw new Error('an external target gives Insitu no hold on the device.');
    await controls.perform(request);
    this.hasChangedSettings ||= request.action !== 'input';
  }
}
