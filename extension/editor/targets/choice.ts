import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import type { Destination, DeviceInfo, TargetInfo } from '../../server/protocol.ts';

type ChosenDevice = Pick<DeviceInfo, 'id' | 'name'>;

interface Remembered {
  targets: string[];
  devices: (ChosenDevice & { target: string })[];
}

/** A project's targets, and which of them and of their devices the user has chosen. The workspace remembers. */
export class Choice {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly state: vscode.Memento;
  private readonly key: string;
  private remembered: Remembered;
  private listed: TargetInfo[] = [];

  constructor(state: vscode.Memento, root: string) {
    this.state = state;
    this.key = `choice:${root}`;
    this.remembered = state.get<Remembered>(this.key) ?? { targets: [], devices: [] };
  }

  /** Empty until the config has been read. */
  get available(): TargetInfo[] {
    return this.listed;
  }

  /** Empty means the engine's default. A target that is not in the config may come back with another branch. */
  get targets(): TargetInfo[] {
    return this.listed.filter(({ name }) => this.names.includes(name));
  }

  /** The chosen targets by name, whether or not the config has been read. */
  get names(): string[] {
    return this.remembered.targets;
  }

  deviceOf(target: string): ChosenDevice | undefined {
    return this.remembered.devices.find((device) => device.target === target);
  }

  destination(target: string): Destination {
    const headed = vscode.workspace.getConfiguration('insitu').get<boolean>('showBrowser');
    return { target, device: this.deviceOf(target)?.id, headed };
  }

  setAvailable(targets: TargetInfo[]): void {
    if (isDeepStrictEqual(targets, this.listed)) return;
    this.listed = targets;
    this.changed.fire();
  }

  chooseTargets(targets: string[]): void {
    this.remember({ ...this.remembered, targets });
  }

  /** With no device, the target finds its own. */
  chooseDevice(target: string, device: ChosenDevice | undefined): void {
    const devices = this.remembered.devices.filter((each) => each.target !== target);
    if (device) devices.push({ target, id: device.id, name: device.name });
    this.remember({ targets: [target], devices });
  }

  forget(): void {
    this.remember({ targets: [], devices: [] });
  }

  private remember(choice: Remembered): void {
    if (isDeepStrictEqual(choice, this.remembered)) return;
    this.remembered = choice;
    void this.state.update(this.key, choice);
    this.changed.fire();
  }
}
