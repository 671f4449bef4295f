import { createHash } from 'node:crypto';
import path from 'node:path';
import { FlattenMap, originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import { isInside, relativePath } from '../../common/paths.ts';
import type { Position } from '../model.ts';
import { RUNTIME_FOLDER } from '../ownFiles.ts';
import { bindJestCalls, hideJest, type JestCall } from './jestCalls.ts';
import type { Compiler, Dependency, Transformed } from './metro.ts';
import { API_NAMES } from './resolver.ts';

/** Expo's resolver makes up modules, such as stand-ins for Node's, and marks them as Rollup does. */
export function isMadeUp(file: string): boolean {
  return file.startsWith('\0');
}

export function isLibrary(file: string): boolean {
  return (
    isMadeUp(file) || file.includes(`${path.sep}node_modules${path.sep}`) || isInside(RUNTIME_FOLDER, file)
  );
}

/** One file as Metro transformed it. */
export class Module {
  readonly path: string;
  /** What the app's bundle calls it too. */
  readonly name: string;
  readonly isLibrary: boolean;
  /** An expression whose value is the factory. */
  readonly code: string;
  /** Kept for the project's own files, which a debugger shows. */
  readonly source: string | undefined;
  /** Changes with the source. */
  readonly id: string;
  readonly dependencies: Dependency[];
  readonly jestCalls: JestCall[];
  /** A mock that a package ships for Jest. What it holds must end with the file, as the project's own mocks do. */
  readonly isShippedMock: boolean;
  private readonly buildMap: () => string;
  private map: TraceMap | undefined;
  private mentionsLaunch: boolean | undefined;

  constructor(
    file: string,
    source: Buffer | undefined,
    transformed: Transformed,
    { projectRoot, compiler }: { projectRoot: string; compiler: Compiler },
  ) {
    const wrapped =
      transformed.output.find(({ type }) => type.startsWith('js/'))?.data.code ?? '__d(function () {});';
    this.path = file;
    this.name = relativePath(projectRoot, file);
    this.isLibrary = isLibrary(file);
    this.source = this.isLibrary || !/\.[cm]?[jt]sx?$/.test(file) ? undefined : source?.toString();
    // Blanking the name in `__d(function ...)` leaves every column where it was.
    const code = wrapped.replace(/[\w$]*__d(?=\()/, (define) => ' '.repeat(define.length));
    this.isShippedMock =
      this.isLibrary &&
      /node_modules(?!.*node_modules).*(mock|jest)/i.test(file) &&
      code.includes('jest.fn(');
    const ours = transformed.dependencies.flatMap(({ name }, index) => (API_NAMES.has(name) ? index : []));
    const isOwn = !this.isLibrary || this.isShippedMock;
    const bound = isOwn ? bindJestCalls(code, ours) : { code: hideJest(code), calls: [] };
    this.code = bound.code;
    this.jestCalls = bound.calls;
    // An edit can move lines and leave the code as it was, so the source counts too.
    this.id = createHash('sha1')
      .update(file)
      .update(source ?? '')
      .update(this.code)
      .digest('hex')
      .slice(0, 12);
    this.dependencies = transformed.dependencies;
    this.buildMap = () => compiler.sourceMap(file, transformed);
  }

  /** Whether it may launch the whole app, whose entry then has to be sent along. */
  get launchesApp(): boolean {
    return (this.mentionsLaunch ??=
      !isInside(RUNTIME_FOLDER, this.path) && /\b(launchApp|reloadReactNative)\b/.test(this.code));
  }

  get sourceMap(): TraceMap {
    return (this.map ??= new FlattenMap(this.buildMap()));
  }

  originalPosition({ line, column }: Position): Position | undefined {
    const found = originalPositionFor(this.sourceMap, { line, column: column - 1 });
    return found.line === null ? undefined : { line: found.line, column: found.column + 1 };
  }
}
