import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import net from 'node:net';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';

/** Thrown by a command to end with this message on stderr and this exit code. */
export class Failure extends Error {
  constructor(message, code = 1) {
    super(message);
    this.exitCode = code;
  }
}

export const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

export const lines = (...items) =>
  items
    .flat()
    .map((line) => `${line}\n`)
    .join('');

export function writeScript(path, body) {
  writeFileSync(path, `#!/bin/bash\n${body}\n`, { mode: 0o755 });
}

/** Splits arguments into { options, operands }. `valued` lists the options that take a value. */
export function parseArguments(args, valued = []) {
  const options = {};
  const operands = [];
  for (let index = 0; index < args.length; index++) {
    const [, name, inline] = /^(--?[a-zA-Z][\w-]*)(?:=(.*))?$/s.exec(args[index]) ?? [];
    if (args[index] === '--') return { options, operands: [...operands, ...args.slice(index + 1)] };
    if (name) options[name] = inline ?? (valued.includes(name) ? args[++index] : true);
    else operands.push(args[index]);
  }
  return { options, operands };
}

// Starting Node for each call would cost ten times as much as this script does.
const script = (port, results) => `exec 3<>/dev/tcp/127.0.0.1/${port} || exit 1
printf '%s\\0' "$(($# + 3))" "\${0##*/}" "$$" "$PWD" "$@" >&3
case " $* " in *" install "*"-S "*) /bin/cat <&0 >&3 2>/dev/null & ;; esac
/bin/cat <&3 &
trap 'kill $(jobs -p) 2>/dev/null' EXIT
wait $!
{ read -r code; /bin/cat >&2; } <${quote(results)}/$$ || exit 1
exit "$code"`;

/**
 * Puts an executable in `folder` for each of `commands`, which run in this process. A command gets its
 * arguments and { cwd, stdin, write, ended }, and returns its output or throws a Failure.
 */
export async function serveCommands(folder, commands) {
  const results = join(folder, '.results');
  const sockets = new Set();
  mkdirSync(results, { recursive: true });

  async function run(socket, [name, pid, cwd, ...args], stdin) {
    const ended = new Promise((resolve) => socket.on('close', resolve));
    let result = '0\n';
    try {
      socket.write(
        (await commands[name](args, { cwd, stdin, ended, write: (data) => socket.write(data) })) ?? '',
      );
    } catch (error) {
      result = error instanceof Failure ? lines(error.exitCode, error.message || []) : lines(70, error.stack);
    }
    if (socket.destroyed) return;
    writeFileSync(join(results, pid), result);
    socket.end();
  }

  const server = net.createServer({ noDelay: true }, (socket) => {
    let received = Buffer.alloc(0);
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket)).on('error', () => socket.destroy());
    socket.on('data', function readArguments(chunk) {
      received = Buffer.concat([received, chunk]);
      const [count, ...fields] = received.toString('latin1').split('\0');
      if (fields.length <= Number(count)) return;
      const decode = (text) => Buffer.from(text, 'latin1');
      const stdin = new PassThrough();
      stdin.write(decode(fields.splice(Number(count)).join('\0')));
      socket.off('data', readArguments).pipe(stdin);
      void run(
        socket,
        fields.map((field) => decode(field).toString()),
        stdin,
      );
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  for (const name of Object.keys(commands))
    writeScript(join(folder, name), script(server.address().port, results));

  return function stop() {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
}
