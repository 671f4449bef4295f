// VS Code calls `run` inside the extension host. The results go to a file beside the workspace.
const { writeFileSync } = require('node:fs');
const path = require('node:path');
const vscode = require('vscode');

exports.run = async () => {
  const { default: Mocha } = await import('mocha');
  const mocha = new Mocha({ timeout: 150_000, reporter: class {} });
  mocha.files = ['discovery', 'running'].map((name) => path.join(__dirname, `${name}.cjs`));

  const results = [];
  const record = (test, error) => {
    results.push({ title: test.fullTitle(), error: error?.stack });
  };
  await new Promise((resolve) => mocha.run(resolve).on('pass', record).on('fail', record));
  const { fsPath } = vscode.workspace.workspaceFile;
  writeFileSync(path.join(path.dirname(fsPath), 'results.json'), JSON.stringify(results));
};
