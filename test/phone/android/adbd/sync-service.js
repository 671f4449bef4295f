import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

const MAX_DATA = 64 * 1024;

function message(id, numbers, data = Buffer.alloc(0)) {
  const head = Buffer.alloc(4 + 4 * numbers.length);
  head.write(id);
  numbers.forEach((number, index) => head.writeUInt32LE(number, 4 + 4 * index));
  return Buffer.concat([head, data]);
}

/** `adb push` and `adb pull` (SYNC.TXT). `resolve` gives a device path's place on the host, or throws. */
export function serveSync(stream, resolve) {
  let received = Buffer.alloc(0);
  let upload;

  const requests = {
    STAT(path) {
      let numbers = [0, 0, 0];
      try {
        const { mode, size, mtimeMs } = statSync(resolve(String(path)));
        numbers = [mode, size, Math.floor(mtimeMs / 1000)];
      } catch {
        // Zeros are how the protocol says that there is no such file.
      }
      stream.write(message('STAT', numbers));
    },
    SEND: (target) => (upload = { path: String(target).replace(/,\d+$/, ''), chunks: [] }),
    DATA: (chunk) => upload.chunks.push(chunk),
    DONE() {
      mkdirSync(dirname(resolve(upload.path)), { recursive: true });
      writeFileSync(resolve(upload.path), Buffer.concat(upload.chunks));
      stream.write(message('OKAY', [0]));
    },
    RECV(path) {
      const content = readFileSync(resolve(String(path)));
      for (let start = 0; start < content.length; start += MAX_DATA) {
        const chunk = content.subarray(start, start + MAX_DATA);
        stream.write(message('DATA', [chunk.length], chunk));
      }
      stream.write(message('DONE', [0]));
    },
    QUIT: () => stream.end(),
  };

  stream.on('data', (chunk) => {
    received = Buffer.concat([received, chunk]);
    while (received.length >= 8) {
      const id = received.toString('latin1', 0, 4);
      // DONE carries a time where the others have a length.
      const end = id === 'DONE' ? 8 : 8 + received.readUInt32LE(4);
      if (received.length < end) return;
      const data = received.subarray(8, end);
      received = received.subarray(end);
      try {
        if (!requests[id]) throw new Error(`unknown command ${id}`);
        requests[id](data);
      } catch (error) {
        const reason = Buffer.from(
          error.code === 'ENOENT' ? 'open failed: No such file or directory' : error.message,
        );
        stream.write(message('FAIL', [reason.length], reason));
      }
    }
  });
}
