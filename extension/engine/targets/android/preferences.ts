// React Native reads its server from `debug_http_host` in the app's default SharedPreferences, beside the app's own
// data. That one element is edited in place, since parsing and writing the XML again could change the rest.
import { InsituError } from '../../../common/errors.ts';
import { sh, type Adb, type Answer } from './adb.ts';

/** Values have their `<` escaped, so this cannot match inside one. */
const SERVER_ELEMENT = /<string name="debug_http_host"\s*(?:\/>|>[^<]*<\/string>)/;
const SERVER_LINE = new RegExp(` *${SERVER_ELEMENT.source}\n?`);
const EMPTY_FILE = "<?xml version='1.0' encoding='utf-8' standalone='yes' ?>\n<map>\n</map>\n";

export function serverElement(server: string): string {
  return `<string name="debug_http_host">${server}</string>`;
}

export function findServerElement(xml: string | undefined): string | null {
  return SERVER_ELEMENT.exec(xml ?? '')?.[0] ?? null;
}

/** Null removes it. Nothing comes back for a file that is not a map of preferences. */
export function withServerElement(xml: string | undefined, element: string | null): string | undefined {
  const map = (xml || EMPTY_FILE).replace(/<map\s*\/>/, '<map>\n</map>');
  if (element === null) return map.replace(SERVER_LINE, '');
  if (SERVER_ELEMENT.test(map)) return map.replace(SERVER_ELEMENT, () => element);
  return /<\/map>\s*$/.test(map) ? map.replace(/(?=<\/map>\s*$)/, () => `    ${element}\n`) : undefined;
}

/** The app must be stopped, or it writes its own copy over ours. Text is latin1, which keeps every byte. */
export class PreferencesFile {
  private readonly adb: Adb;
  private readonly appId: string;
  private readonly path: string;
  /** While this exists, a write was cut short, and Android trusts it over the file. */
  private readonly backup: string;

  constructor(adb: Adb, appId: string) {
    this.adb = adb;
    this.appId = appId;
    this.path = `shared_prefs/${appId}_preferences.xml`;
    this.backup = `${this.path}.bak`;
  }

  /** For `Adb.shell`, so that it can share a call. `parse` takes its answer. */
  get readCommand(): string {
    return this.asApp(
      sh`for f in ${this.backup} ${this.path}; do if [ -f "$f" ]; then exec base64 <"$f"; fi; done; echo -`,
    );
  }

  /** Nothing if there is no file. */
  parse(answer: Answer): string | undefined {
    this.check(answer);
    return answer.text === '-' ? undefined : Buffer.from(answer.text, 'base64').toString('latin1');
  }

  async writeServer(
    xml: string | undefined,
    element: string | null,
    { mayRemove = false } = {},
  ): Promise<void> {
    const edited = withServerElement(xml, element);
    if (edited === undefined) {
      throw new InsituError(`The preferences of ${this.appId} are damaged, so Insitu leaves them alone.`, {
        fix: `Clear the app's storage, or remove ${this.path} from it.`,
      });
    }
    const draft = `${this.path}.insitu`;
    // The length shows whether all of it arrived, as it would not if we died meanwhile.
    const script =
      mayRemove && /<map>\s*<\/map>/.test(edited)
        ? sh`rm -f ${this.path} ${this.backup}`
        : sh`mkdir -p shared_prefs && base64 -d >${draft} && [ $(wc -c <${draft}) -eq ${edited.length} ] && chmod 660 ${draft} && mv ${draft} ${this.path} && rm -f ${this.backup}`;
    const input = Buffer.from(edited, 'latin1').toString('base64');
    this.check((await this.adb.shell({ write: this.asApp(script) }, { input })).write);
  }

  private asApp(script: string): string {
    return sh`run-as ${this.appId} sh -c ${script}`;
  }

  private check({ ok, text }: Answer): void {
    if (ok) return;
    throw new InsituError(`The preferences of ${this.appId} cannot be reached with run-as.`, {
      fix: 'Install a debug build. On a device that bars run-as, use a target with `external: true`.',
      detail: text,
    });
  }
}
