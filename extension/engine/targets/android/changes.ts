// Each change that a launch makes on Android, beside the way to undo it. An undo leaves alone a value that is no
// longer ours.
import type { Change, Journal } from '../native/journal.ts';
import { sh, type Adb } from './adb.ts';
import { findServerElement, PreferencesFile, serverElement } from './preferences.ts';

export class Changes {
  private readonly adb: Adb;
  private readonly journal: Journal;

  constructor(adb: Adb, journal: Journal) {
    this.adb = adb;
    this.journal = journal;
  }

  /** A reconnection loses it, so each launch looks. */
  async reverse(port: number): Promise<void> {
    const socket = `tcp:${port}`;
    const before = await reversedTo(this.adb, socket);
    if (before === socket) return;
    this.journal.record({ kind: 'reverse', port, before });
    await this.adb.run(['reverse', socket, socket]);
  }

  async pointAt(server: string, { appId, xml }: { appId: string; xml: string | undefined }): Promise<void> {
    const before = findServerElement(xml);
    const value = serverElement(server);
    if (before === value) return;
    this.journal.record({ kind: 'server', appId, hadFile: xml !== undefined, before, value });
    await new PreferencesFile(this.adb, appId).writeServer(xml, value);
  }

  /** It fails, harmlessly, for an app that does not declare the permission. */
  async grant(appId: string, name: string): Promise<void> {
    this.journal.record({ kind: 'permission', appId, name });
    await this.adb.shell({ grant: sh`pm grant ${appId} ${name}` });
  }

  /** `current` is what `settings get` printed. Some makers' phones refuse, and a run can go on without. */
  async set(setting: { table: string; name: string; value: string }, current: string): Promise<void> {
    const { table, name, value } = setting;
    if (current === value) return;
    this.journal.record({ kind: 'setting', ...setting, before: current === 'null' ? null : current });
    await this.adb.shell({ put: sh`settings put ${table} ${name} ${value}` });
  }
}

export async function undo(adb: Adb, change: Change): Promise<void> {
  switch (change.kind) {
    case 'reverse': {
      const socket = `tcp:${change.port}`;
      if ((await reversedTo(adb, socket)) !== socket) return;
      await adb.run(['reverse', ...(change.before ? [socket, change.before] : ['--remove', socket])]);
      return;
    }
    case 'permission':
      await adb.shell({
        restore: sh`pm ${change.wasGranted ? 'grant' : 'revoke'} ${change.appId} ${change.name}`,
      });
      return;
    case 'setting': {
      const { table, name, value, before } = change;
      const restore =
        before === null ? sh`settings delete ${table} ${name}` : sh`settings put ${table} ${name} ${before}`;
      await adb.shell({ restore: sh`[ "$(settings get ${table} ${name})" = ${value} ] && ` + restore });
      return;
    }
    case 'server':
      return restoreServer(adb, change);
  }
}

async function restoreServer(
  adb: Adb,
  { appId, hadFile, before, value }: Change & { kind: 'server' },
): Promise<void> {
  const file = new PreferencesFile(adb, appId);
  const { read } = await adb.shell({ read: file.readCommand });
  // The app has been uninstalled, or replaced by a release build.
  if (/unknown package|is unknown|not debuggable/.test(read.text)) return;
  if (findServerElement(file.parse(read)) !== value) return;

  const stopped = await adb.shell({ stop: sh`am force-stop ${appId}`, read: file.readCommand });
  await file.writeServer(file.parse(stopped.read), before, { mayRemove: !hadFile });
}

async function reversedTo(adb: Adb, socket: string): Promise<string | null> {
  const listing = await adb.run(['reverse', '--list']);
  return new RegExp(`\\s${socket} (\\S+)$`, 'm').exec(listing)?.[1] ?? null;
}
