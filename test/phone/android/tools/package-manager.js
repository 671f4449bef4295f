import { readFileSync } from 'node:fs';
import { parseBinary } from '../../device/binaries.js';
import { Failure, lines, parseArguments } from '../../device/commands.js';

export const LOCAL_NETWORK = 'android.permission.ACCESS_LOCAL_NETWORK';
const FIRST_SDKS = { [LOCAL_NETWORK]: 37, 'android.permission.POST_NOTIFICATIONS': 33 };
const SYSTEM_PACKAGES = ['android', 'com.android.settings', 'com.android.systemui'];

export const needsLocalNetwork = ({ description }) =>
  description.debuggable && Number(description.reactNative.split('.')[1]) >= 87;
export const componentOf = ({ id }) => `${id}/.MainActivity`;

export const exception = (command, text) =>
  new Failure(`\nException occurred while executing '${command}':\njava.lang.${text}`, 255);

async function readBytes(stream, size) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length >= size) break;
  }
  return bytes;
}

/** `pm` and `cmd package` (PackageManagerShellCommand.java). */
export function packageManager(device) {
  const declaredBy = (app) => [
    ...(app.description.permissions ?? []),
    ...(needsLocalNetwork(app) ? [LOCAL_NETWORK] : []),
  ];

  function changePermission(command, { operands: [id, permission] }) {
    const app = device.apps.get(id);
    if (!app) throw new Failure('Failure [package not found]');
    if (device.info.sdk < FIRST_SDKS[permission])
      throw exception(command, `IllegalArgumentException: Unknown permission: ${permission}`);
    if (!declaredBy(app).includes(permission)) {
      // PermissionService.kt only logs it.
      if (device.info.sdk >= 35) return undefined;
      throw exception(command, `SecurityException: Package ${id} has not requested permission ${permission}`);
    }
    app.permissions[command === 'grant' ? 'add' : 'delete'](permission);
    if (command === 'revoke') return app.kill();
  }

  const commands = {
    list({ operands: [kind, filter = ''], options }) {
      if (kind !== 'packages') throw new Failure(`Error: unknown list type '${kind}'`, 255);
      const ids = [...(options['-3'] || filter === '-3' ? [] : SYSTEM_PACKAGES), ...device.apps.keys()];
      return lines(ids.filter((id) => filter === '-3' || id.includes(filter)).map((id) => `package:${id}`));
    },
    path({ operands: [id] }) {
      if (!device.apps.has(id)) throw new Failure('');
      return lines(`package:/data/app/${id}/base.apk`);
    },
    'query-activities'({ operands: [id] }) {
      if (!device.apps.has(id)) return lines('No activities found');
      return lines(`${id}/leakcanary.internal.activity.LeakLauncherActivity`, componentOf(device.app(id)));
    },
    async install({ operands: [path], options }, { stdin, write }) {
      const streamed = options['-S'] && (await readBytes(stdin, Number(options['-S'])));
      const description = parseBinary(() => streamed || readFileSync(device.shell.hostPath(path)));
      if (!description) {
        write(lines('Failure [INSTALL_PARSE_FAILED_NOT_APK: Failed to parse base.apk]'));
        throw new Failure('');
      }
      const app = device.install(description);
      await app.kill();
      if (options['-g']) for (const name of declaredBy(app)) app.permissions.add(name);
      return lines('Success');
    },
    async clear({ operands: [id] }) {
      if (!device.apps.has(id)) throw new Failure('Failed');
      await device.app(id).kill();
      device.clearData(device.app(id));
      return lines('Success');
    },
    grant: (parsed) => changePermission('grant', parsed),
    revoke: (parsed) => changePermission('revoke', parsed),
  };

  return ([name, ...args], io) => {
    if (!device.isBooted) throw new Failure("cmd: Can't find service: package", 20);
    if (!Object.hasOwn(commands, name)) throw new Failure(`Unknown command: ${name}`, 255);
    return commands[name](parseArguments(args, ['--user', '-S', '-c', '-a']), io);
  };
}
