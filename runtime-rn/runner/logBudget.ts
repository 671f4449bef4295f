// A test that logs without end must drown neither the socket nor the editor.
import { send } from '../connection.ts';
import { LIMITS } from '../limits.ts';

type Budget = typeof LIMITS.logsOfTest;

let ofFile = { ...LIMITS.logsOfFile };
let ofTest = { ...LIMITS.logsOfTest };

const isSpent = ({ entries, characters }: Budget): boolean => entries <= 0 || characters <= 0;

export function renewLogBudget(owner: 'file' | 'test'): void {
  if (owner === 'file') ofFile = { ...LIMITS.logsOfFile };
  ofTest = { ...LIMITS.logsOfTest };
}

export function mayLog(): boolean {
  return !isSpent(ofFile) && !isSpent(ofTest);
}

/** Says so when that was the last entry to be passed on. */
export function chargeForLog(text: string): void {
  for (const budget of [ofFile, ofTest]) {
    budget.entries -= 1;
    budget.characters -= text.length;
  }
  if (mayLog()) return;
  const [owner, { entries, characters }] = isSpent(ofFile)
    ? ['file', LIMITS.logsOfFile]
    : ['test', LIMITS.logsOfTest];
  const warning = `The rest of this ${owner}'s log is left out: a ${owner} may log ${entries} times, and ${characters} characters in all.`;
  send({ type: 'log', level: 'warn', text: warning, stack: '' });
}
