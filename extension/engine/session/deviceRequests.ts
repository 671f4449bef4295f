import { setTimeout as sleep } from 'node:timers/promises';
import type { AppMessage, DeviceRequest, Reply } from '../../../runtime-rn/protocol.ts';
import { messageOf } from '../../common/errors.ts';
import type { Attendant } from '../inspect/attendant.ts';
import type { Pauses } from '../inspect/pauses.ts';
import type { Asker, FileScreenshots } from '../screenshots/fileScreenshots.ts';
import type { AppConnection } from './appConnection.ts';
import type { Session } from './session.ts';

type Request = Extract<AppMessage, { type: 'request' }>;

const WIND_DOWN_MS = 2_000;

/** What one file asks to have done to its device. The requests are carried out in turn, while its messages flow on. */
export class DeviceRequests {
  private readonly session: Session;
  private readonly screenshots: FileScreenshots;
  private readonly attendant: Attendant;
  private readonly pauses: Pauses;
  private work = Promise.resolve();
  private outOfTurn: Promise<unknown> = Promise.resolve();
  private hasChangedSettings = false;
  private wanted = new AbortController();

  constructor(
    { session, pauses }: { session: Session; pauses: Pauses },
    screenshots: FileScreenshots,
    attendant: Attendant,
  ) {
    this.session = session;
    this.pauses = pauses;
    this.screenshots = screenshots;
    this.attendant = attendant;
  }

  answer({ id, request }: Request, connection: AppConnection, asker: Pick<Asker, 'test' | 'locate'>): void {
    const { signal } = this.wanted;
    // A pause must hold up nothing, and a failure's picture must not wait for the step that failed.
    const takesTurn = request.action !== 'pause' && request.action !== 'picture-failure';
    const answered = (takesTurn ? this.work : Promise.resolve())
      .then(() => this.carryOut(request, { ...asker, controls: this.session.controls, signal }))
      .catch((error: unknown) => ({ error: messageOf(error) }))
      .then((answer) => connection.send({ type: 'reply', id, ...answer }));
    if (takesTurn) this.work = answered;
    else this.outOfTurn = Promise.all([this.outOfTurn, answered]);
  }

  /** A test that is over must not keep the next one waiting for its screenshot. */
  abandon(): void {
    this.wanted.abort(new Error('the test is over.'));
    this.wanted = new AbortController();
  }

  /** False if a request is still under way. A page that reloads during a screenshot never answers it. */
  windDown(): Promise<boolean> {
    this.abandon();
    const ended = Promise.all([this.work, this.outOfTurn]).then(() => true);
    return Promise.race([ended, sleep(WIND_DOWN_MS, false, { ref: false })]);
  }

  async end(): Promise<void> {
    this.abandon();
    await Promise.all([this.work, this.outOfTurn]);
    if (!this.hasChangedSettings) return;
    // If this fails the device has gone, and its journal puts the settings back when it returns.
    await this.session.controls?.restore().catch(() => undefined);
    // Libraries that stay loaded may have kept the sizes that they saw.
    this.session.reset('reload');
  }

  private async carryOut(request: Request['request'], asker: Asker): Promise<Omit<Reply, 'id'>> {
    if (request.action === 'pause') await this.attendant.hold(this.withHint(request), asker, this.pauses);
    else if (request.action === 'picture-failure') await this.attendant.pictureFailure(asker);
    else if (
      request.action === 'input' ||
      request.action === 'orientation' ||
      request.action === 'font-scale'
    )
      await this.perform(request);
    else return this.screenshots.answer(request, asker);
    return {};
  }

  /** Nobody can follow instructions on a screen that they do not see. */
  private withHint<Pause extends { instructions?: string }>(pause: Pause): Pause {
    if (pause.instructions === undefined || this.session.isVisible) return pause;
    const hint = 'The browser is hidden: run this again with Show Browser, or with --headed.';
    return { ...pause, instructions: `${pause.instructions}\n${hint}` };
  }

  private async perform(request: DeviceRequest): Promise<void> {
    const { controls } = this.session;
    if (!controls)
      throw new Error('an external target gives Insitu no hold on the device. Use one that it launches.');
    await controls.perform(request);
    this.hasChangedSettings ||= request.action !== 'input';
  }
}
