const assert = require('node:assert/strict');
const { readFileSync, realpathSync, rmSync } = require('node:fs');
const path = require('node:path');
const { describe, it } = require('mocha');
const vscode = require('vscode');
const { IMPORTS, serverOf } = require('../support/apps.js');
const { becomes, eventually } = require('../support/eventually.js');
const { replaceIn, writeFiles } = require('../support/files.js');
const { Family } = require('../../support/processes.js');
const { folderPath, item, labelsIn, outline, resultsOf, run, states, type } = require('./editor.cjs');

const src = (...labels) => item('shop', 'src', ...labels);
const place = (uri, position) => `${vscode.workspace.asRelativePath(uri, false)}:${position.line + 1}`;

async function runAtLine(file, line) {
  await vscode.window.showTextDocument(file.uri, { selection: new vscode.Range(line - 1, 3, line - 1, 3) });
  return resultsOf('testing.runAtCursor');
}

describe('running', () => {
  const shop = folderPath('shop');
  const mobile = path.join(folderPath('monorepo'), 'apps/mobile');

  it('starts nothing for an opened file while warming up is off', () => {
    assert.throws(() => serverOf(shop), /ENOENT/);
  });

  it('runs a file whose path and title a shell or a pattern would spoil, on the bundled server', async () => {
    const results = await run(item('shop', 'app', '(tabs)', 'home.insitu.tsx'));
    assert.deepEqual(states(results), ['says "hi" for $5: passed']);
    assert.equal(typeof results[0].duration, 'number');
    const { extensionPath } = vscode.extensions.getExtension('insitu.react-native-insitu');
    assert.equal(serverOf(shop).script, path.join(extensionPath, 'dist/host/server.js'));
  });

  it('runs each of two suites with one title alone', async () => {
    assert.deepEqual(states(await runAtLine(src('twins.insitu.ts'), 2)), ['adds: passed']);
    assert.deepEqual(states(await runAtLine(src('twins.insitu.ts'), 5)), ['adds: failed']);
  });

  it("runs a folder, and shows another platform's tests as skipped", async () => {
    assert.deepEqual(states(await run(src('Cart'))), ['has a row: passed', 'has an iOS row: skipped']);
  });

  it("shows another platform's file as skipped when it is run alone", async () => {
    assert.deepEqual(states(await run(src('Cart', 'Row.insitu.ios.tsx'))), ['has an iOS row: skipped']);
  });

  it('puts a failure and its diff on its line, in the original source', async () => {
    const test = src('total.insitu.ts', 'differs');
    assert.equal(test.range.start.line + 1, 6);
    const [{ state, messages }] = await run(test);
    assert.equal(state, 'failed');
    const [{ location, expectedOutput, actualOutput }] = messages;
    assert.equal(place(location.uri, location.range.start), 'src/total.insitu.ts:7');
    assert.match(expectedOutput, /"total": 42/);
    assert.match(actualOutput, /"total": 41/);
  });

  it('puts a failure on a first line that starts with a byte-order mark at the right column', async () => {
    const [{ messages }] = await run(src('bom.insitu.ts'));
    const { uri, range } = messages[0].location;
    const text = (await vscode.workspace.openTextDocument(uri)).lineAt(range.start.line).text;
    assert.match(text.slice(range.start.character), /^(expect\(1\)\.)?toBe/);
  });

  it('shows an error from another file where it was thrown', async () => {
    const [{ messages }] = await run(src('total.insitu.ts', 'throws in a helper'));
    const { location } = messages[0];
    assert.equal(place(location.uri, location.range.start), 'src/check.ts:2');
  });

  it('runs a template title from its line, and shows what it came to', async () => {
    assert.deepEqual(states(await runAtLine(src('rows.insitu.ts'), 4)), ['shows 3 rows: passed']);
  });

  it('puts rows under their call site, and runs one alone', async () => {
    const site = src('rows.insitu.ts', '%# has %s %s');
    assert.deepEqual(labelsIn(site), ['0 has 1 a', '1 has 2 b']);
    assert.deepEqual(states(await run(src('rows.insitu.ts', site.label, '1 has 2 b'))), [
      '1 has 2 b: failed',
    ]);
  });

  it('reports a row that is gone as an error, and drops it', async () => {
    const row = src('rows.insitu.ts', '%# has %s %s', '1 has 2 b');
    replaceIn(row.uri.fsPath, ", [2, 'b']", '');
    const results = await run(row);
    assert.ok(states(results).includes('rows.insitu.ts: errored'), states(results).join());
    assert.ok(!results.some(({ state }) => state === 'passed'));
    assert.deepEqual(outline(src('rows.insitu.ts', '%# has %s %s')), ['0 has 1 a']);
  });

  it('drops the rows of a call that is deleted, and shows skip and todo as skipped', async () => {
    const file = src('rows.insitu.ts');
    writeFiles(shop, {
      'src/rows.insitu.ts': `${IMPORTS}\nit('is plain', () => {});\nit.skip('is skipped', () => {});\nit.todo('is to come');\n`,
    });
    await becomes(() => outline(file), ['is plain', 'is skipped', 'is to come']);
    assert.deepEqual(states(await run(file)), [
      'is plain: passed',
      'is skipped: skipped',
      'is to come: skipped',
    ]);
  });

  it('runs what was typed, not what was on disk', async () => {
    const test = src('Cart', 'Row.insitu.tsx', 'has a row');
    await type(test.uri, new vscode.Position(1, "it('has a row', () => {".length), 'expect(1).toBe(2);');
    assert.deepEqual(states(await run(test)), ['has a row: failed']);
  });

  it('reports a file that cannot load as an error at the cause', async () => {
    writeFiles(shop, {
      'src/broken.insitu.ts': `${IMPORTS}\nimport './missing';\nit('cannot load', () => {});\n`,
    });
    const results = await run(await eventually(() => src('broken.insitu.ts', 'cannot load')));
    assert.deepEqual([...new Set(results.map(({ state }) => state))], ['errored']);
    const { message, location } = results[0].messages[0];
    assert.match(message, /\.\/missing/);
    assert.equal(place(location.uri, location.range.start), 'src/broken.insitu.ts:2');
    rmSync(path.join(shop, 'src/broken.insitu.ts'));
    await eventually(() => assert.ok(!labelsIn(src()).includes('broken.insitu.ts')));
  });

  it('shows a run that could not start as an error, and recovers when the config is mended', async () => {
    const test = item('shop', 'app');
    writeFiles(shop, { 'insitu.config.json': { timeot: 1 } });
    const [{ state, messages }] = await run(test);
    assert.equal(state, 'errored');
    assert.match(messages[0].message, /timeot/);
    writeFiles(shop, { 'insitu.config.json': '\uFEFF{}' });
    assert.deepEqual(states(await run(test)), ['says "hi" for $5: passed']);
  });

  it('runs every app in one run, each with its own copy of the package if it has one', async () => {
    const results = states(await resultsOf('testing.runAll'));
    assert.ok(
      results.includes('is mobile: passed') && results.includes('differs: failed'),
      results.join('\n'),
    );
    const installed = path.join(realpathSync(mobile), 'node_modules/react-native-insitu/dist/host/server.js');
    assert.equal(serverOf(mobile).script, installed);
  });

  it('names the setting when Node cannot be found, and stops the server that is out of date', async () => {
    const family = new Family(serverOf(mobile).pid);
    const settings = vscode.workspace.getConfiguration('insitu', vscode.Uri.file(mobile));
    await settings.update('nodePath', '/no/such/node', vscode.ConfigurationTarget.WorkspaceFolder);
    const [{ state, messages }] = await run(item('apps/mobile'));
    assert.equal(state, 'errored');
    assert.match(messages[0].message, /insitu\.nodePath/);
    assert.match(item('apps/mobile').error, /no working Node/);
    await family.gone();

    await settings.update('nodePath', undefined, vscode.ConfigurationTarget.WorkspaceFolder);
    await becomes(() => item('apps/mobile').error, undefined);
  });

  it('honours Stop while project code blocks the server', async () => {
    const config = path.join(mobile, 'metro.config.js');
    const { pid } = serverOf(mobile);
    const block = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);';
    writeFiles(mobile, { 'metro.config.js': readFileSync(config, 'utf8') + block });
    const results = run(item('apps/mobile'));
    await eventually(() => assert.notEqual(serverOf(mobile).pid, pid));
    const family = new Family(serverOf(mobile).pid);
    await vscode.commands.executeCommand('testing.cancelRun');
    assert.deepEqual(states(await results), ['is mobile: skipped']);
    await family.gone();
  });

  it('refuses a copy of the package that speaks another protocol', async () => {
    writeFiles(mobile, {
      'node_modules/react-native-insitu/dist/host/server.js': `process.on('message', ({ id, method }) => {
        const result = { capabilities: { experimental: { insituProtocol: 999 } } };
        if (method === 'initialize') process.send({ jsonrpc: '2.0', id, result });
      });`,
    });
    const [{ state, messages }] = await run(item('apps/mobile'));
    assert.equal(state, 'errored');
    assert.match(messages[0].message, /Update the extension/);
  });

  it('reports a server that dies as it starts', async () => {
    writeFiles(mobile, { 'node_modules/react-native-insitu/dist/host/server.js': 'process.exit(3);' });
    const [{ state, messages }] = await run(item('apps/mobile'));
    assert.equal(state, 'errored');
    assert.match(messages[0].message, /exit code 3/);
  });
});
