import * as vscode from 'vscode';
import type { Problem } from '../../common/errors.ts';
import type { Answer, DeviceInfo, TargetInfo } from '../../server/protocol.ts';
import { plainLabel } from '../plainText.ts';
import type { Project } from '../projects/project.ts';

/** With no target, the row that forgets the choice. */
interface DeviceRow extends vscode.QuickPickItem {
  target?: string;
  device?: DeviceInfo;
}

const DEVICE_STATES: Record<DeviceInfo['state'], { icon: string; text: string }> = {
  running: { icon: 'vm-running', text: 'running' },
  off: { icon: 'vm-outline', text: 'off, will be booted' },
  unusable: { icon: 'warning', text: 'unusable' },
};

/** Shows the targets at once, and the devices of each as its tools answer. */
export function pickDevice(project: Project): Promise<DeviceRow | undefined> {
  const { available } = project.choice;
  const picker = vscode.window.createQuickPick<DeviceRow>();
  const closed = new AbortController();
  const answers = new Map<string, Answer<DeviceInfo[]>>();
  picker.title = plainLabel(`Where to run the tests of ${project.name}`);
  picker.placeholder = 'Insitu starts the app on the device that you select';
  picker.matchOnDescription = true;
  picker.keepScrollPosition = true;

  const render = (): void => {
    const [active] = picker.activeItems;
    picker.busy = answers.size < available.length;
    picker.items = [
      {
        label: '$(sparkle) Automatic',
        description: describe("the project's default target", project.choice.targets.length === 0),
      },
      ...available.flatMap((target) => rowsOf(project, target, answers.get(target.name))),
    ];
    // New rows must not move the selection from under the keyboard.
    const same = picker.items.find(
      ({ label, target, device }) =>
        label === active?.label && target === active.target && device?.id === active.device?.id,
    );
    if (same) picker.activeItems = [same];
  };
  for (const { name } of available) {
    void project.server.ask('insitu/devices', { target: name }, closed.signal).then((answer) => {
      answers.set(name, answer);
      if (!closed.signal.aborted) render();
    });
  }

  render();
  picker.show();
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      resolve(picker.selectedItems[0]);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      closed.abort();
      picker.dispose();
    });
  });
}

function rowsOf(
  { choice }: Project,
  { name: target, description }: TargetInfo,
  answer: Answer<DeviceInfo[]> | undefined,
): DeviceRow[] {
  const isChosen = (device?: DeviceInfo): boolean =>
    choice.targets.some(({ name }) => name === target) && choice.deviceOf(target)?.id === device?.id;
  return [
    { label: '', kind: vscode.QuickPickItemKind.Separator },
    {
      target,
      label: `$(target) ${plainLabel(target)}`,
      description: describe(description, isChosen()),
      detail: answer?.status === 'problem' ? oneLine(answer.problem) : undefined,
    },
    ...(answer?.status === 'done' ? answer.value : []).map((device) => ({
      target,
      device,
      label: `$(blank) $(${DEVICE_STATES[device.state].icon}) ${plainLabel(device.name)}`,
      description: describe(`${target} · ${DEVICE_STATES[device.state].text}`, isChosen(device)),
      detail: device.problem && oneLine({ message: device.problem }),
    })),
  ];
}

function describe(text: string, isChosen: boolean): string {
  return plainLabel(text) + (isChosen ? ' $(check) selected' : '');
}

function oneLine({ message, fix = '' }: Problem): string {
  return plainLabel(`${message} ${fix}`.replace(/\s+/g, ' ').trim());
}
