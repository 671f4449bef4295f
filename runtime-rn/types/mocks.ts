/* eslint-disable @typescript-eslint/no-explicit-any -- an untyped mock has to fit wherever it is passed */

type Procedure = (...args: any[]) => any;

export interface MockState<T extends Procedure> {
  calls: Parameters<T>[];
  lastCall: Parameters<T> | undefined;
  results: ({ type: 'return'; value: ReturnType<T> } | { type: 'throw' | 'incomplete'; value: unknown })[];
  contexts: unknown[];
  instances: unknown[];
  invocationCallOrder: number[];
}

export interface Mock<T extends Procedure = Procedure> {
  (...args: Parameters<T>): ReturnType<T>;
  new (...args: Parameters<T>): ReturnType<T>;
  readonly mock: MockState<T>;
  mockClear(): this;
  mockReset(): this;
  mockRestore(): void;
  mockName(name: string): this;
  getMockName(): string;
  /** With none, it returns undefined. */
  mockImplementation(implementation?: T): this;
  mockImplementationOnce(implementation: T): this;
  mockReturnThis(): this;
  mockReturnValue(value: ReturnType<T>): this;
  mockReturnValueOnce(value: ReturnType<T>): this;
  mockResolvedValue(value: Awaited<ReturnType<T>>): this;
  mockResolvedValueOnce(value: Awaited<ReturnType<T>>): this;
  mockRejectedValue(error: unknown): this;
  mockRejectedValueOnce(error: unknown): this;
}

export type Fn = <T extends Procedure = Procedure>(implementation?: T) => Mock<T>;

type MethodName<T> = { [K in keyof T]-?: NonNullable<T[K]> extends Procedure ? K : never }[keyof T];

/** The spy is undone at the end of the file. */
export interface SpyOn {
  <T extends object, K extends MethodName<T>>(owner: T, method: K): Mock<Extract<T[K], Procedure>>;
  <T extends object, K extends keyof T>(owner: T, property: K, accessor: 'get'): Mock<() => T[K]>;
  <T extends object, K extends keyof T>(owner: T, property: K, accessor: 'set'): Mock<(value: T[K]) => void>;
}
