import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** An `.ips` file is one line of JSON metadata, then the report as a second JSON document. */
export function writeCrashReport({ home, id, name, pid, path, osVersion }, { kind, frame }) {
  const now = new Date().toISOString();
  const time = `${now.slice(0, 22).replace('T', ' ')} +0000`;
  const incident = randomUUID().toUpperCase();
  const isSignal = kind === 'signal';
  const frames = (...symbols) =>
    symbols.map((symbol, index) => ({
      imageIndex: 0,
      imageOffset: 4096 * (index + 1),
      symbol,
      symbolLocation: 64,
    }));

  const metadata = {
    app_name: name,
    timestamp: time,
    bundleID: id,
    bug_type: '309',
    os_version: osVersion,
    name,
    incident_id: incident,
  };
  // An exception's reason goes to the system log. The report does not hold it.
  const report = {
    pid,
    incident,
    captureTime: time,
    procName: name,
    procPath: path,
    bundleInfo: { CFBundleIdentifier: id, CFBundleShortVersionString: '1.0', CFBundleVersion: '1' },
    exception: isSignal
      ? { type: 'EXC_BAD_ACCESS', signal: 'SIGSEGV', subtype: 'KERN_INVALID_ADDRESS at 0x0000000000000000' }
      : { type: 'EXC_CRASH', signal: 'SIGABRT' },
    termination: {
      namespace: 'SIGNAL',
      code: isSignal ? 11 : 6,
      indicator: isSignal ? 'Segmentation fault: 11' : 'Abort trap: 6',
    },
    ...(!isSignal && {
      lastExceptionBacktrace: frames(
        '__exceptionPreprocess',
        'objc_exception_throw',
        '-[PhoneFaults crash:]',
      ),
    }),
    faultingThread: 1,
    threads: [
      { id: 1, queue: 'com.apple.main-thread', frames: frames('mach_msg2_trap') },
      { id: 2, triggered: true, frames: isSignal ? frames(frame) : frames('__pthread_kill', 'abort') },
    ],
    usedImages: [{ name, path, base: 4294967296 }],
  };

  const folder = join(home, 'Library/Logs/DiagnosticReports');
  mkdirSync(folder, { recursive: true });
  const file = `${name}-${now.slice(0, 10)}-${now.slice(11, 19).replaceAll(':', '')}.ips`;
  writeFileSync(join(folder, file), `${JSON.stringify(metadata)}\n${JSON.stringify(report, null, 2)}\n`);
}
