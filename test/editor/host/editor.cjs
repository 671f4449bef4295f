// Reads and drives the installed extension through VS Code's own API and commands.
const assert = require('node:assert/strict');
const vscode = require('vscode');
const { eventually, PATIENCE } = require('../support/eventually.js');

const controller = () => vscode.extensions.getExtension('insitu.react-native-insitu').exports.controller;
const childrenOf = (collection) => [...collection].map(([, item]) => item);

/** The tree's item at a path of labels. */
function item(...labels) {
  return labels.reduce(
    (parent, label) =>
      childrenOf(parent.children).find((each) => each.label === label) ??
      assert.fail(`no "${label}" in ${labels.join(' > ')}`),
    { children: controller().items },
  );
}

function inOrder(collection) {
  const key = ({ range, sortText, label }) =>
    `${String(range?.start.line ?? '').padStart(5)} ${sortText ?? label}`;
  return childrenOf(collection).sort((a, b) => (key(a) < key(b) ? -1 : 1));
}

const labelsIn = (parent) => inOrder(parent?.children ?? controller().items).map(({ label }) => label);

/** Indented labels. */
function outline(parent) {
  return inOrder(parent.children).flatMap((child) => [
    child.label,
    ...outline(child).map((line) => `  ${line}`),
  ]);
}

/** Runs a command, and returns each test that it gave a state to, as `{ label, state, duration, messages }`. */
async function resultsOf(command, ...args) {
  const before = new Set(vscode.tests.testResults);
  await vscode.commands.executeCommand(command, ...args);
  const { results } = await eventually(
    () => vscode.tests.testResults.find((each) => !before.has(each)) ?? assert.fail('the run did not end'),
    PATIENCE,
  );
  const flatten = ({ label, taskStates: [task], children }) => {
    const state = vscode.TestResultState[task?.state]?.toLowerCase();
    // A call site is "skipped" itself once its tests have joined it, and VS Code shows their states in its place.
    const shown = state && !(state === 'skipped' && children.length > 0);
    return [...(shown ? [{ ...task, label, state }] : []), ...children.flatMap(flatten)];
  };
  return results.flatMap(flatten);
}

function run(...items) {
  const RUN_PROFILES = 2;
  const fullId = ({ id, parent }) => `${parent ? fullId(parent) : controller().id}\0${id}`;
  return resultsOf('vscode.runTestsById', RUN_PROFILES, ...items.map(fullId));
}

const states = (results) => results.map(({ label, state }) => `${label}: ${state}`).sort();

async function type(uri, position, text) {
  const editor = await vscode.window.showTextDocument(uri);
  assert.ok(await editor.edit((edit) => edit.insert(position, text)));
}

const discardEdits = () => vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');

const folderPath = (name) => vscode.workspace.workspaceFolders.find((each) => each.name === name).uri.fsPath;

module.exports = { discardEdits, folderPath, item, labelsIn, outline, resultsOf, run, states, type };
