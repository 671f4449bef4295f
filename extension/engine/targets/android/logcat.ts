import { BOOT_ERROR_MARK, type Launch } from '../native/driver.ts';
import { sh, type Adb } from './adb.ts';

const GONE = 'insitu-gone';
/** `-v brief`: `E/AndroidRuntime( 1234): text` */
const ENTRY = /^[VDIWEF]\/(.+?) *\( *(\d+)\): ?(.*)/;
/** Registers and the like, which would crowd the backtrace out of an excerpt. */
const NOISE =
  /^(\*\*\* |(Build fingerprint|Revision|ABI|Timestamp|Process uptime|Cmdline|uid|tagged_addr_ctrl|pac_enabled_keys):|\s+(\w{2,3} +[\da-f]{8,16}\s*)+$|\s*$)/;

/** `since` is the device's time, in seconds. */
export function crashLogCommand(since: string): string {
  return sh`logcat -b crash -d -v brief -T ${since}`;
}

/** The app's last crash in the log. A native one is written by a helper process, so lines go by their writer. */
export function findCrash(log: string, appId: string): string[] | undefined {
  const entries = log.split('\n').flatMap((line) => {
    const [, tag, pid, text] = ENTRY.exec(line) ?? [];
    return text === undefined ? [] : { writer: `${tag ?? ''} ${pid ?? ''}`, text };
  });
  const heading = entries.findLast(({ text }) => namesApp(text, appId));
  if (!heading) return undefined;
  return entries.flatMap(({ writer, text }) => (writer === heading.writer && !NOISE.test(text) ? text : []));
}

/**
 * One call for the life of the app. The log tells of a Java crash, after which the process may linger behind a
 * dialog; any other end shows as a missing process. `cat` returns when we die, so nothing is left running.
 */
export function watchApp(adb: Adb, since: string, { app, signal, onTrouble, onBootError }: Launch): void {
  const script = [
    sh`logcat -b main -b crash -v brief -T ${since} AndroidRuntime:E ReactNativeJS:E '*:S' & log=$!`,
    sh`{ until pidof ${app.id}; do sleep 0.2; done; while pidof ${app.id} >/dev/null; do sleep 0.5; done; echo ${GONE}; } & life=$!`,
    'cat >/dev/null; kill $log $life',
  ].join('; ');
  adb.follow(script, {
    signal,
    onEnd: onTrouble,
    onLine(line) {
      const [, bootError] = line.split(BOOT_ERROR_MARK);
      if (bootError) onBootError(bootError);
      else if (line === GONE || namesApp(line, app.id)) onTrouble();
    },
  });
}

function namesApp(text: string, appId: string): boolean {
  return text.includes(`Process: ${appId}, PID:`) || text.includes(`>>> ${appId} <<<`);
}
