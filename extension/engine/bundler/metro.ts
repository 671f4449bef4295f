// The project's own Metro. All use of Metro's private API is in this file.
import type { IncomingMessage, ServerResponse } from 'node:http';
import path from 'node:path';
import type { FileChange } from '../../common/affected.ts';
import type { MetroConfig, MetroHost } from './metroConfig.ts';

export interface Dependency {
  name: string;
  data: {
    isOptional?: boolean;
    isESMImport?: boolean;
    asyncType?: string | null;
    /** Lines are 1-based and columns 0-based. */
    locs: { start: { line: number; column: number } }[];
    contextParams?: { recursive: boolean; mode: string; filter: { pattern: string; flags: string } };
  };
}

export interface Transformed {
  dependencies: Dependency[];
  output: { type: string; data: { code: string; css?: { skipCache?: boolean } } }[];
}

/** What an import leads to. A `source` means that there is no such file on the disk. */
export interface Resolved {
  path: string;
  source?: Buffer;
  /** For `require.context`, the folder that it lists. */
  folder?: string;
}

/** Metro's transformer and resolver, set to one platform and one bundle's options. */
export interface Compiler {
  /** With no `source`, Metro must know the file by itself. */
  transform(file: string, source: Buffer | undefined): Promise<Transformed>;
  resolve(from: string, dependency: Dependency): Resolved;
  sourceMap(file: string, transformed: Transformed): string;
}

/** Up to some 0.83 release an event lists its files in `eventsQueue`, and later in `changes`. */
type WatcherEvent =
  | { eventsQueue: { filePath: string; type: 'add' | 'change' | 'delete' }[] }
  | { rootDir: string; changes: Record<`${FileChange['kind']}Files`, Iterable<[string, unknown]>> };

interface InnerBundler {
  getWatcher(): { on(event: 'change', listener: (event: WatcherEvent) => void): void };
  getDependencyGraph(): Promise<{
    doesFileExist(file: string): boolean;
    matchFilesWithContext(from: string, options: { filter: RegExp; recursive: boolean }): Iterable<string>;
  }>;
  transformFile(file: string, options: object, source?: Buffer): Promise<Transformed>;
  ready(): Promise<void>;
}

export interface Started {
  middleware(request: IncomingMessage, response: ServerResponse, next: (error?: Error) => void): void;
  metroServer: { getBundler(): { getBundler(): InnerBundler; getDeltaBundler(): unknown } };
  end(): Promise<void>;
}

interface Modules {
  metro: { createConnectMiddleware(config: MetroConfig, options: { watch: boolean }): Promise<Started> };
  'metro/private/lib/transformHelpers': {
    getTransformFn(...args: unknown[]): Promise<(file: string) => Promise<Transformed>>;
    getResolveDependencyFn(
      ...args: unknown[]
    ): Promise<
      (from: string, dependency: Dependency) => { filePath: string; type: string; source?: Buffer | string }
    >;
  };
  'metro/private/lib/contextModule': {
    deriveAbsolutePathFromContext(folder: string, parameters: object): string;
  };
  'metro/private/lib/contextModuleTemplates': {
    getContextModuleTemplate(mode: string, folder: string, files: string[]): string;
  };
  'metro/private/DeltaBundler/Serializers/sourceMapString': {
    sourceMapString(modules: object[], options: object): string;
  };
}

export class Metro {
  private readonly require: NodeJS.Require;
  private readonly config: MetroConfig;
  private readonly started: Started;

  static async start({ require, config, start }: MetroHost, watch: boolean): Promise<Metro> {
    const startMetro = (): Promise<Started> =>
      (require('metro') as Modules['metro']).createConnectMiddleware(config, { watch });
    // Older Metros only report this, and carry on without a transformer.
    let failure: Error | undefined;
    const { reporter } = config;
    config.reporter = {
      update(event) {
        if (event.type === 'transformer_load_failed') failure = event.error;
        reporter.update(event);
      },
    };
    const started = await (start?.(startMetro) ?? startMetro());
    const metro = new Metro(require, config, started);
    try {
      await metro.bundler.ready();
      if (failure) throw failure;
    } catch (error) {
      await started.end().catch(() => undefined);
      throw error;
    }
    return metro;
  }

  private constructor(require: NodeJS.Require, config: MetroConfig, started: Started) {
    this.require = require;
    this.config = config;
    this.started = started;
  }

  serve(request: IncomingMessage, response: ServerResponse, next: (error?: Error) => void): void {
    this.started.middleware(request, response, next);
  }

  onChange(listener: (changes: FileChange[]) => void): void {
    this.bundler.getWatcher().on('change', (event) => listener(changesOf(event)));
  }

  /** Those that its file map holds. */
  async knownOf(files: string[]): Promise<string[]> {
    const graph = await this.bundler.getDependencyGraph();
    return files.filter((file) => graph.doesFileExist(file));
  }

  /** `query` is that of the bundle which the modules will run beside. */
  async compiler(entry: string, query: URLSearchParams): Promise<Compiler> {
    const { bundler, config } = this;
    const helpers = this.load('metro/private/lib/transformHelpers');
    const platform = query.get('platform');
    const resolverOptions = { dev: true, customResolverOptions: withPrefix(query, 'resolver.') };
    const transformOptions = {
      type: 'module',
      dev: true,
      minify: false,
      platform,
      customTransformOptions: withPrefix(query, 'transform.'),
      unstable_transformProfile: query.get('unstable_transformProfile') ?? 'default',
    };

    // Given a file's bytes, Metro does not ask its file map, which hears of a save a moment late.
    let nextSource: Buffer | undefined;
    const feeding = Object.create(bundler) as InnerBundler;
    feeding.transformFile = (file, options, source) =>
      bundler.transformFile(file, options, source ?? nextSource);
    feeding.getDependencyGraph = () => bundler.getDependencyGraph();

    const deltaBundler = this.started.metroServer.getBundler().getDeltaBundler();
    const transform = await helpers.getTransformFn(
      [entry],
      feeding,
      deltaBundler,
      config,
      transformOptions,
      resolverOptions,
    );
    const resolve = await helpers.getResolveDependencyFn(bundler, platform, resolverOptions);
    const graph = await bundler.getDependencyGraph();

    return {
      transform(file, source) {
        nextSource = source;
        const result = transform(file);
        nextSource = undefined;
        return result;
      },

      resolve: (from, dependency) => {
        const { contextParams } = dependency.data;
        if (!contextParams) {
          const { filePath, type, source } = resolve(from, dependency);
          return { path: filePath, source: type === 'virtualModule' ? Buffer.from(source ?? '') : undefined };
        }
        const { filter, recursive, mode } = contextParams;
        const folder = path.join(from, '..', dependency.name);
        const files = graph.matchFilesWithContext(folder, {
          filter: new RegExp(filter.pattern, filter.flags),
          recursive,
        });
        return {
          folder,
          path: this.load('metro/private/lib/contextModule').deriveAbsolutePathFromContext(
            folder,
            contextParams,
          ),
          source: Buffer.from(
            this.load('metro/private/lib/contextModuleTemplates').getContextModuleTemplate(mode, folder, [
              ...files,
            ]),
          ),
        };
      },

      sourceMap: (file, { output }) =>
        this.load('metro/private/DeltaBundler/Serializers/sourceMapString').sourceMapString(
          [{ path: file, output }],
          {
            excludeSource: true,
            processModuleFilter: () => true,
            shouldAddToIgnoreList: () => false,
          },
        ),
    };
  }

  stop(): Promise<void> {
    return this.started.end();
  }

  private get bundler(): InnerBundler {
    return this.started.metroServer.getBundler().getBundler();
  }

  private load<Name extends keyof Modules>(name: Name): Modules[Name] {
    return this.require(name) as Modules[Name];
  }
}

function withPrefix(query: URLSearchParams, prefix: string): Record<string, string> {
  const entries = [...query].filter(([key]) => key.startsWith(prefix));
  return Object.fromEntries(entries.map(([key, value]) => [key.slice(prefix.length), value]));
}

function changesOf(event: WatcherEvent): FileChange[] {
  if ('eventsQueue' in event) {
    const kinds = { add: 'added', change: 'modified', delete: 'removed' } as const;
    return event.eventsQueue.map(({ filePath, type }) => ({ path: filePath, kind: kinds[type] }));
  }
  return (['added', 'modified', 'removed'] as const).flatMap((kind) =>
    Array.from(event.changes[`${kind}Files`], ([file]) => ({ path: path.join(event.rootDir, file), kind })),
  );
}
