// shell_protocol.h: one byte of id, four of length, then the data.
const Packet = { stdin: 0, stdout: 1, stderr: 2, exit: 3, closeStdin: 4 };

function encode(id, data) {
  const header = Buffer.from([id, 0, 0, 0, 0]);
  header.writeUInt32LE(data.length, 1);
  return Buffer.concat([header, data]);
}

/** `shell,v2:` keeps stdout, stderr and the exit code apart. */
export function serveShell(stream, child) {
  let received = Buffer.alloc(0);
  child.stdout.on('data', (data) => stream.write(encode(Packet.stdout, data)));
  child.stderr.on('data', (data) => stream.write(encode(Packet.stderr, data)));
  child.on('close', (code) => stream.end(encode(Packet.exit, Buffer.from([code ?? 137]))));
  stream.on('data', (chunk) => {
    received = Buffer.concat([received, chunk]);
    while (received.length >= 5 && received.length >= 5 + received.readUInt32LE(1)) {
      const end = 5 + received.readUInt32LE(1);
      if (received[0] === Packet.stdin) child.stdin.write(received.subarray(5, end));
      if (received[0] === Packet.closeStdin) child.stdin.end();
      received = received.subarray(end);
    }
  });
}

/** `exec:` has no exit code, and mixes stderr into the output. */
export function serveExec(stream, child) {
  child.stdout.pipe(stream, { end: false });
  child.stderr.pipe(stream, { end: false });
  stream.pipe(child.stdin);
  child.on('close', () => stream.end());
}
