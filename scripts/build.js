// Builds dist/. Name parts to build only those: node scripts/build.js host runtime
import { cpSync, globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { bundledPackages, noticesOf } from './notices.js';

const root = path.dirname(import.meta.dirname);
const shared = { absWorkingDir: root, bundle: true, logLevel: 'warning' };
const node = { ...shared, platform: 'node', mainFields: ['module', 'main'] };

const metafiles = [];

async function build(options) {
  metafiles.push((await esbuild.build({ ...options, metafile: true })).metafile);
}

/**
 * esbuild starts a module that CommonJS code imports only on demand, and its exports get their values then.
 * Metro's `experimentalImportSupport` copies exports once, so they must have them by the end of their chunk.
 */
function settleExports(chunk) {
  const code = readFileSync(chunk, 'utf8');
  const calls = Array.from(code.matchAll(/^var (init_\w+) = __esm/gm), ([, name]) => `${name}();\n`);
  writeFileSync(chunk, code.replace(/^export \{/m, `${calls.join('')}export {`));
}

const parts = {
  editor: () =>
    build({
      ...node,
      entryPoints: ['extension/editor/extension.ts'],
      outfile: 'dist/editor/extension.cjs',
      target: 'node20',
      external: ['vscode'],
    }),

  // Split, so that each command loads only the libraries on its own path.
  host: () =>
    build({
      ...node,
      entryPoints: {
        cli: 'extension/cli/main.ts',
        server: 'extension/server/main.ts',
        node: 'extension/node/index.ts',
      },
      outdir: 'dist/host',
      target: 'node22',
      format: 'esm',
      splitting: true,
      minifyWhitespace: true,
      lineLimit: 200,
      external: ['bufferutil', 'utf-8-validate', 'proxy-agent', 'yauzl'],
      banner: {
        js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
      },
    }),

  flow: () => build({ ...node, entryPoints: ['flow-parser'], outfile: 'dist/flow/index.cjs' }),

  pictures: () =>
    build({
      ...node,
      entryPoints: ['extension/engine/screenshots/pictures/worker.ts'],
      outfile: 'dist/pictures/worker.cjs',
      target: 'node22',
    }),

  coverage: async () => {
    await build({
      ...node,
      entryPoints: ['extension/engine/coverage/istanbul/index.ts'],
      outfile: 'dist/coverage/index.cjs',
      target: 'node22',
      minifyWhitespace: true,
      lineLimit: 200,
      // Babel wants it for config files, which this one never reads.
      external: ['@babel/preset-typescript'],
    });
    const assets = path.join(root, 'node_modules/istanbul-reports/lib/html/assets');
    cpSync(assets, path.join(root, 'dist/coverage/assets'), { recursive: true });
  },

  // Not a module, which a page opened from disk could not load.
  review: () =>
    build({
      ...shared,
      entryPoints: [
        { in: 'webview-ui/main.tsx', out: 'page' },
        { in: 'webview-ui/styles/page.css', out: 'page' },
      ],
      outdir: 'dist/review',
      target: 'es2023',
      minify: true,
    }),

  config: () =>
    build({ ...node, entryPoints: ['extension/engine/config/public.ts'], outfile: 'dist/config/index.cjs' }),

  schema: async () => {
    const { configSchema } = await import('./configSchema.js');
    mkdirSync(path.join(root, 'dist/schema'), { recursive: true });
    writeFileSync(path.join(root, 'dist/schema/config.json'), JSON.stringify(await configSchema(), null, 2));
  },

  // CommonJS, because Jest, under which Detox runs, cannot require anything else.
  wait: () =>
    build({
      ...node,
      entryPoints: ['runtime-rn/wait/index.ts'],
      outfile: 'dist/wait/index.cjs',
      target: 'es2020',
    }),

  // The project's Babel still runs over these, which is what makes them safe for Hermes.
  runtime: async () => {
    await build({
      ...shared,
      entryPoints: {
        index: 'runtime-rn/index.ts',
        boot: 'runtime-rn/boot.ts',
        embedded: 'runtime-rn/embed/Insitu.ts',
        wait: 'runtime-rn/wait/index.ts',
        msw: 'runtime-rn/jest/msw.ts',
        fabric: 'runtime-rn/platform/fabric/index.ts',
        dom: 'runtime-rn/platform/dom/index.ts',
        domAssets: 'runtime-rn/platform/dom/assets.ts',
      },
      outdir: 'dist/runtime',
      format: 'esm',
      splitting: true,
      platform: 'browser',
      target: 'es2020',
      jsx: 'automatic',
      external: ['react', 'react-native'],
      define: { global: 'globalThis' },
      inject: ['runtime-rn/shims/globals.ts'],
      alias: {
        'node:events': 'events',
        'node:path': './runtime-rn/shims/modules.ts',
        util: './runtime-rn/shims/modules.ts',
        'node:util': './runtime-rn/shims/modules.ts',
        debug: './runtime-rn/shims/debug.ts',
      },
    });
    globSync(path.join(root, 'dist/runtime/chunk-*.js')).forEach(settleExports);
    // Apart from the rest, as any plugin's code is: it reaches the runtime through the package's name.
    await build({
      ...shared,
      entryPoints: { tape: 'runtime-rn/tape/index.ts', tapeNodeModules: 'runtime-rn/tape/nodeModules.ts' },
      outdir: 'dist/runtime',
      format: 'cjs',
      target: 'es2020',
      external: ['react-native-insitu', 'tape'],
      logOverride: { 'commonjs-variable-in-esm': 'silent' },
    });
    await build({
      ...shared,
      entryPoints: {
        bootErrors: 'runtime-rn/platform/fabric/bootErrors.ts',
        noProfiling: 'runtime-rn/platform/dom/noProfiling.ts',
      },
      outdir: 'dist/runtime',
      target: 'es2019',
    });
  },

  // Not bundled: Metro must see the `require` itself, to drop it from a release build.
  embed: () =>
    build({ ...shared, bundle: false, entryPoints: ['runtime-rn/embed/index.ts'], outdir: 'dist/embed' }),

  // These files name all their types, so each can be turned into declarations on its own.
  types: async () => {
    const { default: ts } = await import('typescript');
    const publicFiles = [
      'runtime-rn/{index,globals,embed/index}.ts',
      'runtime-rn/{types,wait}/*.ts',
      'extension/{engine/config/public,node/index}.ts',
    ];
    // A Set's iterator also visits what is added on the way.
    const files = new Set(globSync(publicFiles, { cwd: root }));
    for (const file of files) {
      const source = readFileSync(path.join(root, file), 'utf8');
      const { outputText, diagnostics } = ts.transpileDeclaration(source, {
        fileName: file,
        reportDiagnostics: true,
      });
      if (diagnostics.length > 0) throw new Error(`${file}: ${diagnostics[0].messageText}`);
      for (const [, imported] of outputText.matchAll(/from '(\.[^']*)'/g))
        files.add(path.join(file, '..', imported));
      const output = path.join(root, 'dist/types', file.replace(/\.ts$/, '.d.ts'));
      mkdirSync(path.dirname(output), { recursive: true });
      writeFileSync(output, outputText.replaceAll(".ts';", ".js';"));
    }
  },
};

const wanted = process.argv.slice(2);
for (const name of wanted.length > 0 ? wanted : Object.keys(parts)) {
  if (!(name in parts)) throw new Error(`No part "${name}". There are: ${Object.keys(parts).join(', ')}.`);
  rmSync(path.join(root, 'dist', name), { recursive: true, force: true });
  await parts[name]();
}

export const shipped = bundledPackages(metafiles);
if (wanted.length === 0)
  writeFileSync(path.join(root, 'dist/THIRD-PARTY-NOTICES.txt'), `${noticesOf(root, shipped)}\n`);
