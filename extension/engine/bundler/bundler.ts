import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import path from 'node:path';
import type { FileChange } from '../../common/affected.ts';
import { InsituError, messageOf } from '../../common/errors.ts';
import { relativePath } from '../../common/paths.ts';
import { readManifest } from '../inference/manifest.ts';
import { findPackage } from '../packages.ts';
import { isWorkFile, workFile, writeIfChanged } from '../workFolder.ts';
import { EXPO_ENTRY_PATH } from './expo.ts';
import { FileMapSync } from './fileMapSync.ts';
import { Metro } from './metro.ts';
import {
  loadProjectMetro,
  type Additions,
  type MetroConfig,
  type MetroHost,
  type ReporterEvent,
} from './metroConfig.ts';
import { ModuleTable } from './moduleTable.ts';
import { RUNTIME_PREFIX, type ResolverPlugin } from './resolver.ts';
import { withRewriter, type Rewriter } from './rewriting.ts';

/** How a platform's bundle begins. */
export interface Boot {
  /** An expression that makes the runtime's `Platform`. */
  platform: string;
  polyfills: string[];
}

export interface BundlerOptions {
  root: string;
  watch: boolean;
  boots: Record<string, Boot>;
  resolverPlugins: ResolverPlugin[];
  plugins: Additions['plugins'];
}

interface BundlerEvents {
  change: [changes: FileChange[]];
  /** These two are about the bundle that an app boots from. */
  progress: [done: number, total: number];
  failed: [error: Error];
}

/** One Metro for all of a project's targets. It serves the bundle that an app boots from, and builds test files. */
export class Bundler extends EventEmitter<BundlerEvents> {
  private readonly metro: Metro;
  private readonly config: MetroConfig;
  private readonly isExpo: boolean;
  private readonly entry: string;
  private readonly sync: FileMapSync | undefined;
  private readonly bootQueries = new Map<string, URLSearchParams>();
  private readonly tables = new Map<string, ModuleTable>();

  static async start({ root, watch, boots, resolverPlugins, plugins }: BundlerOptions): Promise<Bundler> {
    const host = await loadProjectMetro(root, {
      resolverPlugins,
      plugins,
      polyfillsFor: (platform) => boots[platform]?.polyfills ?? [],
    });
    const { config } = host;
    for (const [platform, boot] of Object.entries(boots))
      writeIfChanged(entryFile(config, platform), entrySource(boot, host));

    let bundler: Bundler | undefined = undefined;
    config.reporter = { update: (event) => bundler?.report(event) };
    const crawledAt = Date.now();
    const metro = await Metro.start(host, watch).catch((error: unknown) => {
      throw new InsituError(`Metro did not start: ${messageOf(error)}`, {
        fix: 'Check that your own Metro starts in this project.',
      });
    });
    bundler = new Bundler(
      metro,
      host,
      watch ? new FileMapSync(metro, { root: config.projectRoot, crawledAt }) : undefined,
    );
    return bundler;
  }

  private constructor(metro: Metro, { config, isExpo }: MetroHost, sync: FileMapSync | undefined) {
    super();
    this.metro = metro;
    this.config = config;
    this.isExpo = isExpo;
    this.entry = entryFile(config, 'web');
    this.sync = sync;
    metro.onChange((changes) => {
      for (const table of this.tables.values()) table.hear(changes);
      const theirs = changes.filter((change) => !isWorkFile(change.path));
      if (theirs.length > 0) this.emit('change', theirs);
    });
  }

  /** Module names are relative to this. */
  get projectRoot(): string {
    return this.config.projectRoot;
  }

  get watchFolders(): string[] {
    return this.config.watchFolders;
  }

  /** The imports that may name the app's real entry, best first. React Native's native side always asks for `index`. */
  get entryNames(): string[] {
    if (!this.isExpo) return ['./index'];
    const { main } = readManifest(this.projectRoot);
    return main === undefined ? ['./index', 'expo/AppEntry'] : [`./${main.replace(/\.[jt]sx?$/, '')}`, main];
  }

  /** Only a new Metro can be trusted then. Our entries lie in `.insitu/`, which anyone may delete. */
  async hasLostTrack(): Promise<boolean> {
    if (!this.sync) return false;
    return !existsSync(this.entry) || this.sync.hasMissedChange().catch(() => true);
  }

  /** In that mode each worklet is a module of the app's own bundle. */
  get bundlesWorklets(): boolean {
    return this.config.serializer.polyfillModuleNames.some((file) => file.includes('react-native-worklets'));
  }

  /** Under expo-router, the folder in which every file is a route. */
  routesFolder(platform: string): string | undefined {
    const folder = this.bootQuery(platform).get('transform.routerRoot');
    return folder !== null && findPackage('expo-router', this.projectRoot)
      ? path.resolve(this.projectRoot, folder)
      : undefined;
  }

  /** Rewritten modules have a table of their own, so a run without the rewriter never meets them. */
  async modules(platform: string, rewriter?: Rewriter): Promise<ModuleTable> {
    const key = rewriter ? `${platform} rewritten` : platform;
    const known = this.tables.get(key);
    if (known) return known;
    const compiler = await this.metro.compiler(entryFile(this.config, platform), this.bootQuery(platform));
    const table = new ModuleTable({
      projectRoot: this.projectRoot,
      compiler: rewriter ? withRewriter(compiler, rewriter) : compiler,
      sync: this.sync,
    });
    this.tables.set(key, table);
    return table;
  }

  /** After this, what is built is what is on the disk now. */
  async refresh(): Promise<void> {
    for (const table of this.tables.values()) table.refresh();
    this.sync?.check();
    if (this.sync?.isBehind) await this.catchUp();
  }

  /** Waits for Metro's watcher, which the bundle that an app boots from depends on. */
  async catchUp(): Promise<void> {
    await this.sync?.catchUp();
  }

  /** Whichever bundle an app asks for, it gets ours. */
  serveBoot(platform: string, request: IncomingMessage, response: ServerResponse, extension: string): void {
    const serverRoot = this.config.server.unstable_serverRoot ?? this.projectRoot;
    const file = entryFile(this.config, platform);
    const entry = relativePath(serverRoot, file).replace(/\.js$/, '');
    request.url = `/${entry.split('/').map(encodeURIComponent).join('/')}${extension}?${this.bootQuery(platform).toString()}`;
    // An entry that Metro cannot resolve shows only in its answer. Other failures are reported sooner, and the first counts.
    response.once('finish', () => {
      if (extension === '.bundle' && response.statusCode >= 400)
        this.emit('failed', lostEntryError(relativePath(this.projectRoot, file)));
    });
    this.serve(request, response, (error) => this.emit('failed', error));
  }

  serve(request: IncomingMessage, response: ServerResponse, onError?: (error: Error) => void): void {
    this.metro.serve(request, response, (error) => {
      if (error) onError?.(error);
      if (!response.headersSent) response.writeHead(error ? 500 : 404, { 'content-type': 'text/plain' });
      response.end(error?.message);
    });
  }

  stop(): Promise<void> {
    return this.metro.stop();
  }

  /** The options that the app's own entry would be built with. */
  private bootQuery(platform: string): URLSearchParams {
    const known = this.bootQueries.get(platform);
    if (known) return known;
    const asked = `${this.isExpo ? EXPO_ENTRY_PATH : '/index.bundle'}?platform=${platform}&dev=true&minify=false`;
    const query = new URL(this.config.server.rewriteRequestUrl(asked), 'http://localhost').searchParams;
    query.set('lazy', 'false');
    this.bootQueries.set(platform, query);
    return query;
  }

  private report({ type, transformedFileCount = 0, totalFileCount = 0, error }: ReporterEvent): void {
    if (type === 'bundle_transform_progressed') this.emit('progress', transformedFileCount, totalFileCount);
    if (type === 'bundling_error' && error) this.emit('failed', error);
  }
}

function entryFile({ projectRoot }: MetroConfig, platform: string): string {
  return workFile(projectRoot, `boot-${platform}.js`);
}

function lostEntryError(entry: string): InsituError {
  return new InsituError(`Metro could not find Insitu's entry, ${entry}.`, {
    fix: 'If .insitu/ was deleted just now, run again. Otherwise check that blockList and resolveRequest in your Metro config leave that folder alone.',
  });
}

/** Metro runs React Native's and Expo's set-up before an entry, but only if the entry imports them. */
function entrySource(boot: Boot, { isExpo }: MetroHost): string {
  const lines = [
    `const platform = ${boot.platform};`,
    isExpo && "require('expo');",
    `require('${RUNTIME_PREFIX}boot.js').start(platform);`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}
