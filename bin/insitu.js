#!/usr/bin/env node
// Kept to old syntax and imports, so that an old Node gets this message and not a syntax error.
const [major, minor] = process.versions.node.split('.').map(Number);

if (major > 22 || (major === 22 && minor >= 13)) {
  // Most of a short run's start is spent compiling Metro and Babel.
  process.getBuiltinModule('node:module').enableCompileCache();
  import('../dist/host/cli.js');
} else {
  console.error(`Insitu needs Node 22.13 or later, and this is Node ${process.versions.node}. Upgrade Node.`);
  process.exitCode = 2;
}
