import { Failure, lines } from '../../device/commands.js';
import { componentOf } from './package-manager.js';

/** Only the lines that tools look for. A device prints hundreds more around them. */
export function dumpsys(device) {
  function focus() {
    if (device.display.locked || device.display.asleep) return 'NotificationShade';
    if (device.prompting)
      return 'com.google.android.permissioncontroller/com.android.permissioncontroller.permission.ui.GrantPermissionsActivity';
    if (!device.frontApp)
      return 'com.google.android.apps.nexuslauncher/com.google.android.apps.nexuslauncher.NexusLauncherActivity';
    return componentOf(device.frontApp).replace('/.', `/${device.frontApp.id}.`);
  }

  const services = {
    power: () => [
      'POWER MANAGER (dumpsys power)',
      '',
      'Power Manager State:',
      `  mWakefulness=${device.display.asleep ? 'Asleep' : 'Awake'}`,
    ],
    window: () => [
      'WINDOW MANAGER LAST ANR (dumpsys window lastanr)',
      '  mCurrentFocus=Window{77ab0c1 u0 com.android.settings/com.android.settings.Settings}',
      '    mShowingDream=false mDreamingLockscreen=true',
      '',
      'WINDOW MANAGER POLICY STATE (dumpsys window policy)',
      '    KeyguardServiceDelegate',
      `      showing=${Boolean(device.display.locked)}`,
      `      secure=${Boolean(device.hasPasscode)}`,
      `  mCurrentFocus=Window{5d1c2f0 u0 ${focus()}}`,
      `    mAwake=${!device.display.asleep}`,
      `    mShowingDream=false mDreamingLockscreen=${Boolean(device.display.locked)}`,
      `    isKeyguardShowing=${Boolean(device.display.locked)}`,
    ],
    package(id) {
      const app = device.apps.get(id);
      if (!app) return [`Unable to find package: ${id}`];
      return [
        'Activity Resolver Table:',
        '  Schemes:',
        ...app.description.schemes.flatMap((scheme) => [
          `      ${scheme}:`,
          `        8c1f2a0 ${componentOf(app)} filter 3b7e9d1`,
          `          Scheme: "${scheme}"`,
        ]),
        'Packages:',
        `  Package [${id}] (1f3a5c7):`,
        '    versionName=1.0',
        `    flags=[ ${app.description.debuggable ? 'DEBUGGABLE ' : ''}HAS_CODE ALLOW_CLEAR_USER_DATA ]`,
        '      runtime permissions:',
        ...Array.from(app.permissions, (name) => `        ${name}: granted=true`),
      ];
    },
  };

  return ([name, ...args]) => {
    if (!Object.hasOwn(services, name)) throw new Failure(`Can't find service: ${name}`, 0);
    return lines(services[name](...args));
  };
}
