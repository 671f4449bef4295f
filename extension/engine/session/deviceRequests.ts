import type { AppMessage, DeviceRequest, Reply } from '../../../runtime-rn/protocol.ts';
import { messageOf } from '../../common/errors.ts';
import type { Asker, FileScreenshots } from '../screenshots/fileScreenshots.ts';
import type { AppConnection } from './appConnection.ts';
import type { Session } from './session.ts';

type Request = Extract<AppMessage, { type: 'request' }>;

/** What one file asks to have done to its device. The requests are carried out in turn, while its messages flow on. */
export class DeviceRequests {
  private readonly session: Session;
  private readonly screenshots: FileScreenshots;
  private work = Promise.resolve();
  private hasChangedSettings = false;
  private wanted = new AbortController();

  constructor(session: Session, screenshots: FileScreenshots) {
    this.session = session;
    this.screenshots = screenshots;
  }

  answer({ id, request }: Request, connection: AppConnection, asker: Pick<Asker, 'test' | 'locate'>): void {
    const { signal } = this.wanted;
    this.work = this.work
      .then(() => this.carryOut(request, { ...asker, controls: this.session.controls, signal }))
      .catch((error: unknown) => ({ error: messageOf(error) }))
      .then((answer) => connection.send({ type: 'reply', id, ...answer }));
  }

  /** A test that is over must not keep the next one waiting for its screenshot. */
  abandon(): void {
    this.wanted.abort(new Error('the test is over.'));
    this.wanted = new AbortController();
  }

  async end(): Promise<void> {
    this.abandon();
    await this.work;
    if (!this.hasChangedSettings) return;
    // If this fails the device has gone, and its journal puts the settings back when it returns.
    await this.session.controls?.restore().catch(() => undefined);
    // Libraries that stay loaded may have kept the sizes that they saw.
    this.session.reset('reload');
  }

  private async carryOut(request: Request['request'], asker: Asker): Promise<Omit<Reply, 'id'>> {
    if (request.action !== 'input' && request.action !== 'orientation' && request.action !== 'font-scale')
      return this.screenshots.answer(request, asker);
    await this.perform(request);
    return {};
  }

  private async perform(request: DeviceRequest): Promise<void> {
    const { controls } = this.session;
    if (!controls) throw new Error('an external target gives Insitu no hold on the device.');
    await controls.perform(request);
    this.hasChangedSettings ||= request.action !== 'input';
  }
}
