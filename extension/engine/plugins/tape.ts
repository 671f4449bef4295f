// tape's support is a plugin like any other, and is always on. The code that it brings is in runtime-rn/tape.
import path from 'node:path';
import type { Resolve } from '../bundler/resolver.ts';
import { RUNTIME_FOLDER } from '../ownFiles.ts';
import type { NodePlugin, RunnerSyntax } from './public.ts';

export const TAPE_SYNTAX: RunnerSyntax = { module: 'tape', tests: ['default', 'test'], subtest: 'test' };

const TEST_CLASS = /[\\/]tape[\\/]lib[\\/]test\.js$/;

const ours = (name: string): ReturnType<Resolve> => ({
  type: 'sourceFile',
  filePath: path.join(RUNTIME_FOLDER, name),
});

export const tapePlugin: NodePlugin = ({ modify }) => {
  modify('runners', (runners) => [...runners, TAPE_SYNTAX]);
  modify('metro.config', (config) => {
    const resolver = config.resolver as { resolveRequest?: Resolve | null };
    const resolveRequest: Resolve = (context, name, platform) => {
      if ((name === 'events' || name === 'path') && TEST_CLASS.test(context.originModulePath))
        return ours('tapeNodeModules.js');
      // First, so that a tape which is not installed is reported as any such import is.
      const resolved = (resolver.resolveRequest ?? context.resolveRequest)(context, name, platform);
      return name === 'tape' ? ours('tape.js') : resolved;
    };
    return { ...config, resolver: { ...resolver, resolveRequest } };
  });
};
