// The modules that a file has mocked, and which of them an importer sees.
import { MISSING } from '../missing.ts';
import type { MockTarget } from '../protocol.ts';

export interface ModuleMock {
  create(): unknown;
  /** Set by a `jest.mock` as the file loaded, so that it also reaches what a setup file has imported. */
  isEarly: boolean;
}

/** Never changed, so that a module can keep the table that it was loaded under. */
export type MockTable = ReadonlyMap<string, ModuleMock>;

let table: MockTable = new Map();

export function currentMocks(): MockTable {
  return table;
}

export function setMock(target: MockTarget, mock: ModuleMock | undefined): void {
  const next = new Map(table);
  for (const name of [target.name, target.required ?? target.name]) {
    if (mock) next.set(keyOf(name), mock);
    else next.delete(keyOf(name));
  }
  table = next;
}

export function forgetMocks(): void {
  table = new Map();
}

/** `kept` is the table of an import that Metro has put off until its first use. */
export function findMock(name: string, kept?: MockTable): ModuleMock | undefined {
  const present = table.get(keyOf(name));
  if (!kept) return present;
  return kept.get(keyOf(name)) ?? (present?.isEarly ? present : undefined);
}

function keyOf(name: string): string {
  return name.replace(MISSING, '');
}
