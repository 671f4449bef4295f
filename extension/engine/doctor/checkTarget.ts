import { describeApps, inferApps } from '../inference/apps.ts';
import { createDevice, type NamedTarget } from '../targets/index.ts';
import { networkOf } from '../targets/lan.ts';
import { chooseDevice } from '../targets/native/chooseDevice.ts';
import { openToolchain } from '../targets/native/driver.ts';
import { planInstall, requireBinary, type Subject } from '../targets/native/install.ts';
import { DeviceInUse, holderOf } from '../targets/native/journal.ts';
import { UNWATCHED } from '../targets/native/recovery.ts';
import { seatsOf, type Seat } from '../targets/pool.ts';

/** Yields each prerequisite that is met, and throws at the first that is not. */
export async function* checkTarget(root: string, { name, target }: NamedTarget): AsyncGenerator<string> {
  if (target.webdriver) {
    const device = await createDevice(root, { name, target });
    await device.prepare(UNWATCHED).finally(() => device.dispose());
    yield `A WebDriver session: ${device.description}`;
    yield `Insitu will listen on ${device.network?.address ?? ''}. Only a run shows whether the device reaches that.`;
    return;
  }
  if (target.platform === 'web') {
    const browser = await createDevice(root, { name, target });
    await browser.prepare(UNWATCHED).finally(() => browser.dispose());
    yield 'react-native-web, and a browser that starts';
    return;
  }
  const seats = seatsOf({ name, target });
  const network = networkOf(target);
  if (network) yield `Our address on the local network: ${network.address}`;
  if (target.external) yield 'Nothing to launch: a run waits for your app';
  else if (seats.length === 0) yield* checkLaunch({ root, name, target });
  else for (const seat of seats) yield* checkLaunch({ root, name, target }, seat);
}

async function* checkLaunch(subject: Subject, seat?: Seat): AsyncGenerator<string> {
  const { root, target } = subject;
  const apps = await inferApps(root, target);
  yield `App: ${describeApps(apps).join(' or ')}`;
  requireBinary(subject);

  const toolchain = await openToolchain(target.platform, target);
  yield target.platform === 'ios' ? 'xcrun' : 'adb';
  const device = await chooseDevice(toolchain, { target, seat, apps });
  if (device.state === 'off') {
    yield `Device: ${device.name}, which a run will boot. The app can be looked for only then.`;
    return;
  }
  const rival = holderOf(device.id);
  if (rival) throw new DeviceInUse(device.name, rival);
  yield `Device: ${device.name}`;

  const { app, binaries } = await planInstall(
    { ...subject, device, driver: await device.connect(UNWATCHED) },
    apps,
  );
  yield binaries.length > 0
    ? `A run will install ${binaries.join(', ')}`
    : `${describeApps([app]).join()} is installed`;
}
