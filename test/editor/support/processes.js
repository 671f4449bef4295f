import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { eventually } from './eventually.js';

function liveProcesses() {
  if (process.platform === 'win32') {
    const script = 'Get-CimInstance Win32_Process | % { "$($_.ProcessId) $($_.ParentProcessId) R" }';
    return parse(execFileSync('powershell', ['-NoProfile', '-Command', script], { encoding: 'utf8' }));
  }
  return parse(execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' }));
}

function parse(table) {
  return [...table.matchAll(/(\d+) +(\d+) +[^Z ]/g)].map(([, pid, parent]) => ({
    pid: +pid,
    parent: +parent,
  }));
}

export function isAlive(pid) {
  return liveProcesses().some((each) => each.pid === pid);
}

/** Follows a process and all that descend from it, also after their parents have gone. */
export class Family {
  #members;

  constructor(pid) {
    this.#members = new Set([pid]);
    assert.ok(this.alive().includes(pid), `process ${pid} is not running`);
  }

  alive() {
    const live = liveProcesses();
    for (const member of this.#members) {
      for (const { pid, parent } of live) if (parent === member) this.#members.add(pid);
    }
    return live.map(({ pid }) => pid).filter((pid) => this.#members.has(pid));
  }

  gone() {
    return eventually(() => assert.deepEqual(this.alive(), [], 'these processes were left running'));
  }
}
