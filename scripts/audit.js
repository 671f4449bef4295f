// `npm audit` for what ships. All our libraries are dev dependencies, since they are bundled, so --omit=dev says nothing.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const { shipped } = await import('./build.js');
const { stdout, stderr } = spawnSync('npm audit --json', { cwd: root, shell: true, encoding: 'utf8' });
const { vulnerabilities } = JSON.parse(stdout);
if (!vulnerabilities) throw new Error(`npm audit did not run:\n${stdout}${stderr}`);

// A package that only depends on a vulnerable one has a name in `via`, where that one has its advisory.
const found = Object.values(vulnerabilities).flatMap(({ nodes, via }) =>
  nodes.some((node) => shipped.includes(node)) ? via.filter((cause) => cause.title) : [],
);
for (const { name, severity, title, url } of found) console.error(`${name} (${severity}): ${title} ${url}`);
console.log(`${found.length} advisories for the ${shipped.length} packages that ship.`);
process.exitCode = found.length > 0 ? 1 : 0;
