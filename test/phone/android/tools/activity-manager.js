import { Failure, lines, parseArguments } from '../../device/commands.js';
import { componentOf, exception } from './package-manager.js';

const EXTRAS = ['-e', '--es', '--ez', '--ei'];
const expand = (component) => component.replace(/^([^/]+)\/\./, '$1/$1.');

function parseIntent(args) {
  const extras = {};
  const rest = [...args];
  for (let at; (at = rest.findIndex((arg) => EXTRAS.includes(arg))) >= 0;) {
    const [, name, value] = rest.splice(at, 3);
    extras[name] = value;
  }
  const { options, operands } = parseArguments(rest, ['-n', '-a', '-d', '-c', '-p', '-f', '--user']);
  // Intent.parseCommandArgs takes one last argument as a URI, a component or a package.
  const [last] = operands;
  const kind = last?.includes(':') ? '-d' : last?.includes('/') ? '-n' : '-p';
  const { '-a': action, '-d': url, '-n': component, '-p': id } = { [kind]: last, ...options };
  const fields = Object.entries({ act: action, dat: url, pkg: id, cmp: component }).filter(
    ([, value]) => value,
  );
  return {
    action,
    url,
    component,
    id,
    extras,
    options,
    summary: fields.map((field) => field.join('=')).join(' '),
  };
}

/** `am` and `cmd activity` (ActivityManagerShellCommand.java). */
export function activityManager(device) {
  async function start(args, { write }) {
    const { url, component, id, options, summary } = parseIntent(args);
    if (!summary) throw exception('start', 'IllegalArgumentException: No intent supplied');
    write(lines(`Starting: Intent { ${summary} }`));
    const app = component
      ? device.apps.values().find((installed) => expand(componentOf(installed)) === expand(component))
      : url && device.appForUrl(url, id);
    // Many releases exit with 0 from both of these.
    if (!app && component)
      throw new Failure(`Error type 3\nError: Activity class {${expand(component)}} does not exist.`, 0);
    if (!app) throw new Failure(`Error: Activity not started, unable to resolve Intent { ${summary} }`, 0);

    if (options['-S']) await app.kill();
    const wasRunning = app.pid !== undefined;
    device.launch(app, { url });
    if (options['-W'])
      write(
        lines(
          'Status: ok',
          `LaunchState: ${wasRunning ? 'HOT' : 'COLD'}`,
          `Activity: ${componentOf(app)}`,
          'Complete',
        ),
      );
    if (wasRunning)
      throw new Failure(
        'Warning: Activity not started, intent has been delivered to currently running top-most instance.',
        0,
      );
  }

  function broadcast(args) {
    const { action = '', extras, summary } = parseIntent(args);
    const reloading = device.apps.get(/^(.*)\.RELOAD_APP_ACTION$/.exec(action)?.[1]);
    if (reloading?.pid !== undefined) reloading.reload();
    if (action === 'com.android.systemui.demo' && device.settings.global.sysui_demo_allowed === '1') {
      if (extras.command === 'clock') device.changeDisplay({ clock: extras.hhmm.replace(/(?=\d\d$)/, ':') });
      if (extras.command === 'exit') device.changeDisplay({ clock: undefined });
    }
    return lines(`Broadcasting: Intent { ${summary} }`, 'Broadcast completed: result=0');
  }

  const commands = {
    start,
    'start-activity': start,
    broadcast,
    'force-stop': (args) => device.apps.get(args.at(-1))?.kill(),
    'get-current-user': () => lines(0),
  };
  return ([name, ...args], io) => {
    if (!device.isBooted) throw new Failure("cmd: Can't find service: activity", 20);
    if (!Object.hasOwn(commands, name)) throw new Failure(`Unknown command: ${name}`, 255);
    return commands[name](args, io);
  };
}
