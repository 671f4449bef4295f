// Gets what plugins add to Babel into Metro's workers, through a transformer around the project's own.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { workFile, writeIfChanged } from '../workFolder.ts';
import type { Modifiable } from './public.ts';

/** Returns the path of the transformer to use in place of `inner`. */
export function transformerWith(added: Partial<Modifiable['babel']>, root: string, inner: string): string {
  const { plugins = [], presets = [] } = added;
  if (plugins.length + presets.length === 0) return inner;
  const require = createRequire(path.join(root, 'package.json'));
  const hash = createHash('sha1');
  for (const entry of [...plugins, ...presets]) {
    try {
      hash.update(readFileSync(require.resolve(typeof entry === 'string' ? entry : entry[0])));
    } catch {
      // A short name, which Babel resolves or reports.
    }
  }

  // Metro hashes this file's text for its cache.
  const source = `// ${hash.digest('hex')}
const root = require('node:path').dirname(__dirname);
const { inner, plugins, presets } = ${JSON.stringify({ inner: require.resolve(inner), plugins, presets })};
const loaded = require(inner);
const transformer = loaded.__esModule && loaded.default ? loaded.default : loaded;

// A transformer takes plugins alone, so Babel is asked for those of the presets.
function pluginsOfPresets({ filename, options }) {
  if (presets.length === 0) return [];
  const babel = require(require.resolve('@babel/core', { paths: [inner, root] }));
  const caller = { name: 'metro', bundler: 'metro', platform: options.platform };
  return babel.loadOptions({ presets, filename, caller, cwd: root, configFile: false, babelrc: false }).plugins;
}

module.exports = {
  ...transformer,
  transform: (file) =>
    transformer.transform({ ...file, plugins: [...(file.plugins ?? []), ...plugins, ...pluginsOfPresets(file)] }),
};
`;
  // Node keeps a module by its name, also in a session that starts Metro again.
  const file = workFile(root, `babel-${createHash('sha1').update(source).digest('hex').slice(0, 12)}.cjs`);
  writeIfChanged(file, source);
  return file;
}
