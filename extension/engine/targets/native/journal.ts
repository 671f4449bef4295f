// Which process is using a device, and what it has changed there. Each change is on the disk before it is made.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { homedir, uptime } from 'node:os';
import path from 'node:path';
import * as v from 'valibot';
import { InsituError } from '../../../common/errors.ts';
import { entriesEndingIn } from '../../../common/files.ts';
import { poll } from '../../../common/poll.ts';
import type { NativePlatform } from '../../inference/platforms.ts';
import { writeIfChanged } from '../../workFolder.ts';

const VERSION = 1;
const CLAIM_TIMEOUT = 500;

const before = v.nullable(v.string());
/** Made for one test file, and undone before the next. */
const forTest = v.optional(v.boolean());
const changeSchema = v.variant('kind', [
  v.object({ kind: v.literal('reverse'), port: v.number(), before }),
  v.object({
    kind: v.literal('permission'),
    appId: v.string(),
    name: v.string(),
    wasGranted: v.optional(v.boolean()),
    forTest,
  }),
  v.object({
    kind: v.literal('setting'),
    table: v.string(),
    name: v.string(),
    before,
    value: v.string(),
    forTest,
  }),
  v.object({ kind: v.literal('server'), appId: v.string(), hadFile: v.boolean(), before, value: v.string() }),
]);

/** Every version keeps these keys, so that each can tell when a device is in use. */
const headerSchema = v.looseObject({
  version: v.number(),
  platform: v.picklist(['android', 'ios']),
  device: v.string(),
  project: v.string(),
  /** Null once the owner has let go. */
  pid: v.nullable(v.number()),
  since: v.number(),
});

export type Change = v.InferOutput<typeof changeSchema>;
export type JournalFile = v.InferOutput<typeof headerSchema> & { file: string };

interface Claim {
  platform: NativePlatform;
  device: { id: string; name: string };
  project: string;
}

/** No variable moves it: an editor and a terminal must agree on the place. */
function journalFolder(): string {
  return path.join(homedir(), '.local/state/insitu/devices');
}

export function readJournals(): JournalFile[] {
  return entriesEndingIn(journalFolder(), '.json').flatMap((file) => {
    try {
      return { ...v.parse(headerSchema, JSON.parse(readFileSync(file, 'utf8'))), file };
    } catch {
      // It has just been removed, or it is not a journal.
      return [];
    }
  });
}

export function isAbandoned({ pid, since }: JournalFile): boolean {
  // A number is used again after a restart, and in a container it may well be our own.
  const earliest = pid === process.pid ? performance.timeOrigin : Date.now() - uptime() * 1000;
  return pid === null || since < earliest || !isRunning(pid);
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export class DeviceInUse extends InsituError {
  constructor(device: string, { pid, project, file }: JournalFile) {
    super(`${device} is in use by another Insitu run (process ${pid ?? 0}, for ${project}).`, {
      fix: "Wait for it, stop it, or choose another device. An editor's session holds its device until you stop the session.",
      needsDevice: true,
      detail: `Its claim is ${file}.`,
    });
  }
}

/** The claim of the live process that holds the device. */
export function holderOf(deviceId: string): JournalFile | undefined {
  return readJournals().find((journal) => journal.device === deviceId && !isAbandoned(journal));
}

export class Journal {
  private readonly file = path.join(journalFolder(), `${randomUUID()}.json`);
  private readonly claim: Claim;
  private readonly since = Date.now();
  private changes: Change[] = [];

  /** Makes the device ours alone, and takes over what dead processes left to undo there. */
  static async open(claim: Claim): Promise<Journal> {
    const journal = new Journal(claim);
    let rival: JournalFile | undefined;
    mkdirSync(journalFolder(), { recursive: true });
    // Whoever sees no other claim after writing their own has won. Two that see each other both withdraw, and
    // try again at different times.
    const hasWon = (): boolean => {
      journal.save(process.pid);
      rival = journal.others().find((other) => !isAbandoned(other));
      if (rival) journal.close();
      return !rival;
    };
    await poll(hasWon, { ms: CLAIM_TIMEOUT, interval: 20 + Math.random() * 80 });
    if (rival) throw new DeviceInUse(claim.device.name, rival);

    try {
      for (const other of journal.others().filter(isAbandoned)) journal.adopt(other);
    } catch (error) {
      journal.close();
      throw error;
    }
    return journal;
  }

  private constructor(claim: Claim) {
    this.claim = claim;
  }

  record(change: Change): void {
    this.changes.push(change);
    this.save(process.pid);
  }

  /** The latest first. What fails stays on record, and does not hold up the rest. */
  async undoAll(
    undo: (change: Change) => Promise<void> | undefined,
    { onlyForTests } = { onlyForTests: false },
  ): Promise<void> {
    const failures: unknown[] = [];
    for (const change of this.changes.toReversed()) {
      if (onlyForTests && !('forTest' in change)) continue;
      try {
        await undo(change);
        this.changes = this.changes.filter((each) => each !== change);
        this.save(process.pid);
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  /** Frees the device. What has not been undone waits for the next process that uses it. */
  close(): void {
    if (this.changes.length > 0) this.save(null);
    else rmSync(this.file, { force: true });
  }

  private others(): JournalFile[] {
    return readJournals()
      .filter(({ file, device }) => file !== this.file && device === this.claim.device.id)
      .sort((a, b) => a.since - b.since);
  }

  private adopt({ version, changes, file }: JournalFile): void {
    const parsed = v.safeParse(v.array(changeSchema), changes);
    if (version !== VERSION || !parsed.success) {
      throw new InsituError(`Another version of Insitu left changes on ${this.claim.device.name}.`, {
        fix: `Run that version once more, so that it puts them back. Or undo what ${file} lists, and delete it.`,
      });
    }
    this.changes.push(...parsed.output);
    this.save(process.pid);
    rmSync(file, { force: true });
  }

  private save(pid: number | null): void {
    const { platform, device, project } = this.claim;
    const { since, changes } = this;
    const content = { version: VERSION, platform, device: device.id, project, pid, since, changes };
    writeIfChanged(this.file, JSON.stringify(content, undefined, 2));
  }
}
