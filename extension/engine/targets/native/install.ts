// Which of a target's apps to use on a device, and whether to install it first.
import { existsSync } from 'node:fs';
import { InsituError } from '../../../common/errors.ts';
import type { NativeTarget } from '../../config/public.ts';
import { describeApps, type AppChoices, type NativeApp } from '../../inference/apps.ts';
import type { DeviceContext } from '../target.ts';
import type { Driver, FoundDevice, Installation } from './driver.ts';
import { buildReceipt, fingerprint, Receipt } from './receipts.ts';

export interface Subject {
  root: string;
  name: string;
  target: NativeTarget;
}

export interface Placement extends Subject {
  device: FoundDevice;
  driver: Driver;
}

interface InstallPlan {
  app: NativeApp;
  /** Empty if the device has the app as it should be. */
  binaries: string[];
}

export function requireBinary({ name, target: { binaryPath } }: Subject): void {
  if (binaryPath === undefined || existsSync(binaryPath)) return;
  throw new InsituError(`There is no app binary at ${binaryPath}.`, {
    fix: "Correct the target's `binaryPath`, which is relative to the config, or build the app:",
    command: buildCommand(name),
  });
}

/** It changes nothing on the device. */
export async function planInstall(placement: Placement, apps: AppChoices): Promise<InstallPlan> {
  const { root, target, device, driver } = placement;
  const plans: (InstallPlan & { installation: Installation | undefined })[] = [];
  for (const app of apps) {
    const installation = await driver.inspect(app.id);
    const binaries = target.binaryPath ? [target.binaryPath] : (app.build?.binaries(device.isPhysical) ?? []);
    if (!isUsable(app, installation)) {
      plans.push({ app, binaries, installation });
      continue;
    }
    if (binaries.length === 0) return { app, binaries };

    const current = fingerprint(binaries);
    const [installed, location] = installReceipt(placement, app).read();
    // A binary that merely lies in the build folder may be older than what another tool has installed since.
    const isDue = target.binaryPath
      ? installed !== current || location !== installation.location
      : installed !== current && buildReceipt(root, binaries).read()[0] === current;
    return { app, binaries: isDue ? binaries : [] };
  }
  // A release build may be the one that its owner uses, so only `binaryPath` replaces it.
  const plan = plans.find(
    ({ binaries, installation }) => binaries.length > 0 && (target.binaryPath ?? !installation),
  );
  if (plan) return plan;
  const release = plans.find(({ installation }) => installation);
  throw release ? releaseError(placement, release.app) : missingError(placement, apps);
}

export async function ensureInstalled(
  placement: Placement,
  apps: AppChoices,
  context: DeviceContext,
): Promise<NativeApp> {
  const { device, driver } = placement;
  const { app, binaries } = await planInstall(placement, apps);
  if (binaries.length === 0) return app;

  context.progress(`Installing the app on ${device.name}`);
  const installed = fingerprint(binaries);
  const detail = await driver.install(binaries, context.signal);
  if (detail !== undefined) {
    throw new InsituError(`${device.name} refused to install ${binaries.join(', ')}.`, {
      fix: `Check that it is a debug build for this kind of device. If ${app.id} is there with another signature, uninstall that first, which erases its data.`,
      detail,
    });
  }
  const installation = await driver.inspect(app.id);
  if (!installation) {
    throw new InsituError(`${binaries.join(', ')} was installed, and it is not ${app.id}.`, {
      fix: "Set the target's `appId` to the id of that binary.",
    });
  }
  if (!isUsable(app, installation)) throw releaseError(placement, app);
  installReceipt(placement, app).write([installed, installation.location]);
  return app;
}

/** Expo Go is a release build that loads projects all the same. */
export function isUsable(
  app: NativeApp,
  installation: Installation | undefined,
): installation is Installation {
  return installation !== undefined && (app.launcher === 'expo-go' || !installation.isRelease);
}

function installReceipt({ root, device }: Placement, app: NativeApp): Receipt {
  return new Receipt(root, ['installed', device.id, app.id]);
}

function buildCommand(name: string): string {
  return `npx insitu build --target ${name}`;
}

function releaseError({ name, device }: Placement, app: NativeApp): InsituError {
  return new InsituError(
    `${app.id} on ${device.name} is a release build, which loads no JavaScript but its own.`,
    {
      fix: 'Uninstall it, or set `appId` or `binaryPath` to a debug build. To make one:',
      command: buildCommand(name),
    },
  );
}

function missingError({ name, target, device }: Placement, apps: AppChoices): InsituError {
  const ids = describeApps(apps);
  const subject = ids.length > 1 ? `None of ${ids.join(', ')} is` : `${ids.join()} is not`;
  const help = apps.some(({ launcher }) => launcher === 'expo-go')
    ? {
        fix: 'Install Expo Go there. This does it for an emulator or simulator:',
        command: `npx expo start --go --${target.platform}`,
      }
    : {
        fix: 'Install a debug build, set `binaryPath` to one, or build one for the next run to install:',
        command: buildCommand(name),
      };
  return new InsituError(`${subject} installed on ${device.name}.`, help);
}
