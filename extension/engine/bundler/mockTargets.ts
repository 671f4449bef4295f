// What the names in `jest.mock` and its kin stand for.
import path from 'node:path';
import { MISSING, type MockTarget } from '../../../runtime-rn/protocol.ts';
import type { Failure } from '../model.ts';
import { importFailure } from './buildFailures.ts';
import type { JestCall } from './jestCalls.ts';
import type { Dependency } from './metro.ts';
import { isLibrary, type Module } from './module.ts';
import { ImportRefused } from './resolver.ts';

/** Here, modules go by their paths. */
export interface MockTargets {
  bySpecifier: Record<string, MockTarget>;
  /** Files that the calls may load. */
  needed: string[];
  /** Files that a mock stands in for. */
  replaced: string[];
}

interface MockResolver {
  projectRoot: string;
  /** Throws if there is no such module. */
  resolve(from: string, dependency: Dependency): string;
  /** What is in this folder decides on a mock. */
  dependOn(folder: string): void;
}

const SETS_MOCK = /^(mock|doMock|setMock)$/;

/** What stands for a module that cannot be found, so that its imports and its mock still meet. */
export function missingPath(from: string, specifier: string, projectRoot: string): string {
  const folder = specifier.startsWith('.') ? path.dirname(from) : path.join(projectRoot, 'node_modules');
  return path.join(folder, specifier) + MISSING;
}

export function findMockTargets(module: Module, resolver: MockResolver, failures: Failure[]): MockTargets {
  const targets: MockTargets = { bySpecifier: {}, needed: [], replaced: [] };
  for (const call of module.jestCalls) {
    const { method, specifier, hasFactory } = call;
    const files = filesOf(call, module, resolver, failures);
    const [name = '', required] = files;
    const target = (targets.bySpecifier[specifier] ??= { name, required });
    const wantsManual = method === 'requireMock' || (SETS_MOCK.test(method) && !hasFactory);
    if (wantsManual) target.manual = manualMockOf(specifier, name, resolver);

    if (wantsManual && target.manual !== undefined) targets.needed.push(target.manual);
    const isReplaced = wantsManual ? target.manual !== undefined : SETS_MOCK.test(method);
    if (isReplaced) targets.replaced.push(...files);
    else if (!name.endsWith(MISSING)) targets.needed.push(name);
  }
  return targets;
}

function filesOf(call: JestCall, module: Module, resolver: MockResolver, failures: Failure[]): string[] {
  const { line, column } = module.originalPosition(call.position) ?? { line: 1, column: 1 };
  const locs = [{ start: { line, column: column - 1 } }];
  const errors: unknown[] = [];
  const files = [true, false].flatMap((isESMImport) => {
    try {
      return resolver.resolve(module.path, { name: call.specifier, data: { locs, isESMImport } });
    } catch (error) {
      errors.push(error);
      return [];
    }
  });
  if (files.length > 0) return [...new Set(files)];

  // A module that only this platform lacks is no mistake in a name, and is just what a mock is for.
  const isVirtual = module.jestCalls.some((each) => each.specifier === call.specifier && each.isVirtual);
  if (!isVirtual && !(errors[0] instanceof ImportRefused))
    failures.push(importFailure(errors[0], module, { name: call.specifier, data: { locs } }));
  return [missingPath(module.path, call.specifier, resolver.projectRoot)];
}

/** Beside a file of the project, and for a package at the project's root. */
function manualMockOf(specifier: string, file: string, resolver: MockResolver): string | undefined {
  const stem = path.basename(file).replace(/\?.*$|(\.(android|ios|native|web))?\.\w+$/, '');
  const candidates = [
    ...(isLibrary(file) ? [] : [path.join(path.dirname(file), '__mocks__', stem)]),
    ...(specifier.startsWith('.') ? [] : [path.join(resolver.projectRoot, '__mocks__', specifier)]),
  ];
  for (const candidate of candidates) {
    resolver.dependOn(path.dirname(candidate));
    try {
      return resolver.resolve(candidate, { name: `./${path.basename(candidate)}`, data: { locs: [] } });
    } catch {
      // The next may be there. With none, the app makes a mock from the real module.
    }
  }
  return undefined;
}
