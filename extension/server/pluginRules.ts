import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  CancellationToken,
  DidChangeWatchedFilesNotification,
  type Connection,
  type Disposable,
} from 'vscode-languageserver';
import { mayListPlugins } from '../common/project.ts';
import { DEFAULT_GLOBS, DEFAULT_RULES } from '../engine/discovery/rules.ts';
import type { Discovery } from './discovery.ts';
import type { Runner } from './runner.ts';

interface Parts {
  root: string;
  connection: Connection;
  discovery: Discovery;
  runner: Runner;
}

/** Lets a project's plugins say which files and calls are tests. That takes their code, so it takes trust. */
export class PluginRules {
  private readonly parts: Parts;
  private rules = DEFAULT_RULES;
  private watching: Disposable | undefined;
  private work = Promise.resolve();

  constructor(parts: Parts) {
    this.parts = parts;
  }

  refresh(): void {
    this.work = this.work.then(() => this.apply()).catch(console.error);
  }

  private async apply(): Promise<void> {
    const { root, connection, discovery, runner } = this.parts;
    const answer = mayListPlugins(root)
      ? await runner.ask(CancellationToken.None, async (engine) => (await engine.loadPlugins()).rules)
      : ({ status: 'done', value: DEFAULT_RULES } as const);
    // A broken config is reported where the targets are read, and leaves the tests as they were.
    if (answer.status !== 'done' || isDeepStrictEqual(answer.value, this.rules)) return;
    this.rules = answer.value;

    // The editor itself watches only the usual names.
    const added = this.rules.globs.filter((glob) => !DEFAULT_GLOBS.includes(glob) && !glob.startsWith('!'));
    const watchers = added.map((glob) => ({ globPattern: `**/${path.posix.basename(glob)}` }));
    this.watching?.dispose();
    this.watching =
      watchers.length > 0
        ? await connection.client.register(DidChangeWatchedFilesNotification.type, { watchers })
        : undefined;
    discovery.useRules(this.rules);
  }
}
