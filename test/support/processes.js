import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { until } from './wait.js';

const WINDOWS_LISTING =
  'Get-CimInstance Win32_Process | % { "$($_.ProcessId) $($_.ParentProcessId) R $($_.CommandLine)" }';

export function liveProcesses() {
  const [program, ...args] =
    process.platform === 'win32'
      ? ['powershell', '-NoProfile', '-Command', WINDOWS_LISTING]
      : ['ps', '-A', '-ww', '-o', 'pid=,ppid=,stat=,args='];
  const table = execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 26 });
  return Array.from(table.matchAll(/^ *(\d+) +(\d+) +[^Z ]\S* *(.*)/gm), ([, pid, parent, command]) => ({
    pid: Number(pid),
    parent: Number(parent),
    command,
  }));
}

export function isAlive(pid) {
  return liveProcesses().some((each) => each.pid === pid);
}

export function descendantsOf(pid, all = liveProcesses()) {
  return all
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

export async function waitUntilGone(processes) {
  const left = () => liveProcesses().filter(({ pid }) => processes.some((each) => each.pid === pid));
  await until(
    () => left().length === 0,
    () => `these to exit: ${JSON.stringify(left())}`,
    30_000,
  );
}

/** Follows a process and all that descend from it, also after their parents have gone. */
export class Family {
  #members;

  constructor(pid) {
    this.#members = new Set([pid]);
    assert.notEqual(this.alive().length, 0, `process ${pid} is not running`);
  }

  alive() {
    const live = liveProcesses();
    for (const member of this.#members) {
      for (const { pid, parent } of live) if (parent === member) this.#members.add(pid);
    }
    return live.filter(({ pid }) => this.#members.has(pid));
  }

  gone() {
    return until(
      () => this.alive().length === 0,
      () => `these to exit: ${JSON.stringify(this.alive())}`,
      30_000,
    );
  }
}
