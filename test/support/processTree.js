import { execFileSync } from 'node:child_process';
import { until } from './wait.js';

function liveProcesses() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,args='], {
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  })
    .trim()
    .split('\n');
  return lines
    .map((line) => /^\s*(\d+)\s+(\d+)\s+(\S+)\s*(.*)/.exec(line))
    .filter((match) => match && !match[3].startsWith('Z'))
    .map(([, pid, parent, , command]) => ({ pid: Number(pid), parent: Number(parent), command }));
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
    15_000,
  );
}
