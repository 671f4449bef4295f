import { Failure, lines, parseArguments } from '../../device/commands.js';
import { componentOf, exception } from './package-manager.js';

const EXTRAS = ['-e', '--es', '--ez', '--ei'];
const expand = (component) => component.replace(/^([^/]+)\/\./, '$1/$1.');

function parseIntent(args) {
  const rest = [...args];
  for (let at; (at = rest.findIndex((arg) => EXTRAS.includes(arg))) >= 0;) rest.splice(at, 3);
  const { options, operands } = parseArguments(rest, ['-n', '-a', '-d', '-c', '-p', '-f', '--user']);
  // Intent.parseCommandArgs takes one last argument as a URI, a component or a package.
  const [last] = operands;
  const kind = last?.includes(':') ? '-d' : last?.includes('/') ? '-n' : '-p';
  const { '-a': action, '-d': url, '-n': component, '-p': id } = { [kind]: last, ...options };
  const fields = Object.entries({ act: action, dat: url, pkg: id, cmp: component }).filter(
    ([, value]) => value,
  );
  return { url, component, id, summary: fields.map((field) => field.join('=')).join(' ') };
}

/** `am` and `cmd activity` (ActivityManagerShellCommand.java). */
export function activityManager(device) {
  function start(args, { write }) {
    const { url, component, id, summary } = parseIntent(args);
    if (!summary) throw exception('start', 'IllegalArgumentException: No intent supplied');
    write(lines(`Starting: Intent { ${summary} }`));
    const app = component
      ? device.apps.values().find((installed) => expand(componentOf(installed)) === expand(component))
      : url && device.appForUrl(url, id);
    // Many releases exit with 0 from both of these.
    if (!app && component)
      throw new Failure(`Error type 3\nError: Activity class {${expand(component)}} does not exist.`, 0);
    if (!app) throw new Failure(`Error: Activity not started, unable to resolve Intent { ${summary} }`, 0);

    const wasRunning = app.pid !== undefined;
    device.launch(app, { url });
    if (wasRunning)
      throw new Failure(
        'Warning: Activity not started, intent has been delivered to currently running top-most instance.',
        0,
      );
  }

  const commands = {
    start,
    'force-stop': (args) => device.apps.get(args.at(-1))?.kill(),
  };
  return ([name, ...args], io) => {
    if (!device.isBooted) throw new Failure("cmd: Can't find service: activity", 20);
    if (!Object.hasOwn(commands, name)) throw new Failure(`Unknown command: ${name}`, 255);
    return commands[name](args, io);
  };
}
