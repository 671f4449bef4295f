import { Context } from 'mocha/lib/context.js';
import type { Runnable } from 'mocha/lib/runnable.js';
import { Suite, type HookType } from 'mocha/lib/suite.js';
import { Test } from 'mocha/lib/test.js';
import { LIMITS } from '../limits.ts';
import type { FileSettings, RegisteredNode } from '../protocol.ts';
import { currentStack, projectFramesIn } from '../stacks.ts';

export type Modifier = RegisteredNode['modifier'];

interface DeclaredHook {
  type: HookType;
  /** The name that the user called it by. */
  name: string;
  stack: string;
}

/** The mocha suite that one file builds as it loads, and where each part was declared. */
export class Collection {
  /** Holds our own hooks alone, so that mocha runs them whichever of the file's hooks fails. */
  readonly root = new Suite('', new Context(), true);
  readonly nodes: RegisteredNode[] = [];
  private readonly indexes = new Map<Suite | Test, number>();
  private readonly hooks = new Map<Runnable, DeclaredHook>();
  private readonly failing = new Set<Test>();
  private suite: Suite;
  private depth = 0;
  private scenarios: Suite | undefined;

  constructor({ timeout, retries }: FileSettings) {
    this.root.timeout(timeout);
    this.root.retries(retries);
    this.suite = Suite.create(this.root, '');
    // Keeps it out of full titles.
    this.suite.root = true;
  }

  addSuite(title: string, modifier: Modifier, body: (this: Suite) => unknown, tags?: string[]): Suite {
    const parent = this.suite;
    if (this.depth === LIMITS.suiteDepth)
      throw new RangeError(`Suites may be nested ${LIMITS.suiteDepth} deep, and no deeper.`);
    const suite = Suite.create(parent, title);
    suite.pending = modifier === 'skip';
    this.record(suite, { kind: 'suite', title, modifier, tags });
    this.suite = suite;
    this.depth += 1;
    try {
      if (body.call(suite) instanceof Promise) {
        throw new Error(
          `describe('${title}') has an async function, so its tests could be missed. Await in a hook.`,
        );
      }
    } finally {
      this.suite = parent;
      this.depth -= 1;
    }
    return suite;
  }

  addTest(title: string, modifier: Modifier, body: unknown, tags?: string[]): Test {
    const test = new Test(title, modifier === 'skip' ? undefined : body);
    this.suite.addTest(test);
    this.record(test, { kind: 'test', title, modifier, tags });
    return test;
  }

  addScenario(scenario: NonNullable<RegisteredNode['scenario']>, body: unknown): void {
    // In a suite of their own, mocha runs them after the file's other suites.
    this.scenarios ??= Object.assign(Suite.create(this.suite, ''), { root: true });
    const title = scenario.variant === undefined ? scenario.title : `${scenario.title} (${scenario.variant})`;
    const test = new Test(title, body);
    this.scenarios.addTest(test);
    this.record(test, { kind: 'test', title, scenario });
  }

  addHook({ type, name }: Omit<DeclaredHook, 'stack'>, title: string, body: unknown): Runnable | undefined {
    if (this.suite.isPending()) return undefined;
    const hook = this.suite[type](title, body);
    this.hooks.set(hook, { type, name, stack: currentStack() });
    return hook;
  }

  expectToFail(test: Test): void {
    this.failing.add(test);
  }

  isExpectedToFail(test: Test): boolean {
    return this.failing.has(test.retriedTest() ?? test);
  }

  /** For the suite that is being declared, with the tests that it has so far unless they have a value of their own. */
  configure(setting: 'timeout' | 'retries', value: number): void {
    const before = this.suite[setting]();
    const apply = (each: Suite | Test): void => {
      if (each[setting]() !== before) return;
      each[setting](value);
      if (each instanceof Suite) [...each.tests, ...each.suites].forEach(apply);
    };
    apply(this.suite);
  }

  /** Unique in the file, whichever of its tests are run. */
  nameOf(test: Test): string {
    const titleOf = ({ parent, title }: RegisteredNode): string => {
      const suite = this.nodes[parent ?? -1];
      return suite ? `${titleOf(suite)} ${title}` : title;
    };
    const titles = this.nodes
      .slice(0, this.indexOf(test) + 1)
      .filter(({ kind }) => kind === 'test')
      .map(titleOf);
    const name = titles[titles.length - 1] ?? test.title;
    const count = titles.filter((title) => title === name).length;
    return count > 1 ? `${name} (${count})` : name;
  }

  indexOf(test: Test): number {
    return this.indexes.get(test.retriedTest() ?? test) ?? -1;
  }

  hookOf(runnable: Runnable): DeclaredHook | undefined {
    return this.hooks.get(runnable);
  }

  /** mocha passes over a suite that has no tests, with its hooks. */
  keepOnly(indexes: Set<number>, suite = this.root): void {
    suite.tests = suite.tests.filter((test) => indexes.has(this.indexOf(test)));
    for (const child of suite.suites) this.keepOnly(indexes, child);
  }

  private record(declared: Suite | Test, node: Omit<RegisteredNode, 'parent' | 'stack'>): void {
    if (this.nodes.length === LIMITS.testsInFile)
      throw new RangeError(`A file may have ${LIMITS.testsInFile} tests and suites. Split this one.`);
    this.indexes.set(declared, this.nodes.length);
    const stack = projectFramesIn(currentStack());
    this.nodes.push({ ...node, parent: this.indexes.get(this.suite), stack });
  }
}

let collecting: Collection | undefined;

export function collect(settings: FileSettings, load: () => void): Collection {
  const collection = new Collection(settings);
  collecting = collection;
  try {
    load();
  } finally {
    collecting = undefined;
  }
  return collection;
}

export function openCollection(caller: string): Collection {
  if (!collecting) {
    throw new Error(
      `${caller}() can be called only while Insitu loads a test file: not in a test, a hook or a timer.`,
    );
  }
  return collecting;
}
