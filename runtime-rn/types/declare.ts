/* eslint-disable @typescript-eslint/no-explicit-any -- mocha's context and a template table have no types to infer */

/** `this` in a test or hook that is written as a `function`. */
export interface TestContext {
  timeout(): number;
  /** In ms, or as in '5s'; 0 is for ever. */
  timeout(ms: number | string): this;
  retries(count: number): this;
  skip(): never;
  /** As in mocha, hooks can leave values here for their tests. */
  [key: string]: any;
}

/** `this` in a `describe`, and what `describe` and `it` return. */
export interface Configurable {
  timeout(ms: number | string): this;
  retries(count: number): this;
}

export type Done = (error?: unknown) => void;
export type TestBody = (this: TestContext, done: Done) => unknown;

type Title = string | number | { name: string };

interface Options {
  /** A suite's tags hold for its tests. A word after `@` in a title is a tag too. */
  tags?: string | readonly string[];
}

interface Cases<This, Row extends readonly unknown[]> {
  (title: string, body: (this: This, ...row: Row) => unknown, timeout?: number): void;
  (title: string, options: Options, body: (this: This, ...row: Row) => unknown, timeout?: number): void;
}

export interface Each<This, Extra extends unknown[] = []> {
  (table: TemplateStringsArray, ...cells: unknown[]): Cases<This, [any, ...Extra]>;
  <Row extends readonly unknown[] | [unknown]>(rows: readonly Row[]): Cases<This, [...Row]>;
  <Row>(rows: readonly Row[]): Cases<This, [Row, ...Extra]>;
}

interface DeclareSuite {
  (title: Title, body: (this: Configurable) => void): Configurable;
  (title: Title, options: Options, body: (this: Configurable) => void): Configurable;
  each: Each<Configurable>;
}

interface DeclareTest {
  (title: Title, body?: TestBody, timeout?: number): Configurable;
  (title: Title, options: Options, body?: TestBody, timeout?: number): Configurable;
  each: Each<TestContext, [done: Done]>;
}

export interface Describe extends DeclareSuite {
  skip: DeclareSuite;
  only: DeclareSuite;
}

export interface It extends DeclareTest {
  skip: DeclareTest & { failing: DeclareTest };
  only: DeclareTest & { failing: DeclareTest };
  /** Passes only if it fails, for a known bug. A timeout still fails it. */
  failing: DeclareTest;
  todo(title: string): void;
}

export interface Hook {
  (body: TestBody, timeout?: number): void;
  (title: string, body: TestBody, timeout?: number): void;
}
