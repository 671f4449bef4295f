import { Failure, lines } from '../../device/commands.js';
import { componentOf } from './package-manager.js';

export const DISPLAY_ID = '4619827259835644672';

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
    SurfaceFlinger: () => [
      `Display ${DISPLAY_ID} (HWC display 0): port=0 pnpId=GGL displayName="Common Panel"`,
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
    activity(section, id) {
      if (section !== 'exit-info')
        return device.frontApp
          ? [`    topResumedActivity=ActivityRecord{7e2b9a4 u0 ${componentOf(device.frontApp)} t12}`]
          : [];
      const describe = ({ pid, kind }, index) => [
        `        ApplicationExitInfo #${index}:`,
        `          pid=${pid} process=${id} reason=${kind === 'signal' ? '5 (APP CRASH(NATIVE))' : '4 (APP CRASH(EXCEPTION))'}`,
      ];
      const crashes = device.crashes.filter((crash) => crash.id === id).reverse();
      return [
        'ACTIVITY MANAGER PROCESS EXIT INFO (dumpsys activity exit-info)',
        ...crashes.flatMap(describe),
      ];
    },
  };

  return ([name, ...args]) => {
    if (!Object.hasOwn(services, name)) throw new Failure(`Can't find service: ${name}`, 0);
    return lines(services[name](...args));
  };
}
