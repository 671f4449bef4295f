import { describeApps, inferApps } from '../inference/apps.ts';
import { createDevice, type NamedTarget } from '../targets/index.ts';
import { networkOf } from '../targets/lan.ts';
import { chooseDevice } from '../targets/native/chooseDevice.ts';
import { openToolchain } from '../targets/native/driver.ts';
import { planInstall, requireBinary, type Subject } from '../targets/native/install.ts';
import { inUseError, isAbandoned, readJournals } from '../targets/native/journal.ts';
import { UNWATCHED } from '../targets/native/recovery.ts';

/** Yields each prerequisite that is met, and throws at the first that is not. */
export async function* checkTarget(root: string, { name, target }: NamedTarget): AsyncGenerator<string> {
  if (target.platform === 'web') {
    const browser = await createDevice(root, { name, target });
    await browser.prepare(UNWATCHED).finally(() => browser.dispose());
    yield 'react-native-web, and a browser that starts';
    return;
  }
  const network = networkOf(target);
  if (network) yield `Our address on the local network: ${network.address}`;
  if (target.external) yield 'Nothing to launch: a run waits for your app';
  else yield* checkLaunch({ root, name, target });
}

async function* checkLaunch(subject: Subject): AsyncGenerator<string> {
  const { root, target } = subject;
  const apps = await inferApps(root, target);
  yield `App: ${describeApps(apps).join(' or ')}`;
  requireBinary(subject);

  const toolchain = await openToolchain(target.platform, target);
  yield target.platform === 'ios' ? 'xcrun' : 'adb';
  const device = await chooseDevice(toolchain, { target, id: undefined, apps });
  if (device.state === 'off') {
    yield `Device: ${device.name}, which a run will boot. The app can be looked for only then.`;
    return;
  }
  const rival = readJournals().find((journal) => journal.device === device.id && !isAbandoned(journal));
  if (rival) throw inUseError(device.name, rival);
  yield `Device: ${device.name}`;

  const { app, binaries } = await planInstall(
    { ...subject, device, driver: await device.connect(UNWATCHED) },
    apps,
  );
  yield binaries.length > 0
    ? `A run will install ${binaries.join(', ')}`
    : `${describeApps([app]).join()} is installed`;
}
