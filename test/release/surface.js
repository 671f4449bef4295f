// What a program can be written against, read from the built package as one line for each thing.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { runCli } from '../support/cli.js';
import { CHECKOUT } from '../support/project.js';

const readJson = (name) => JSON.parse(readFileSync(path.join(CHECKOUT, name), 'utf8'));
const manifest = readJson('package.json');

/** Such as `Locator.tap.options`: the names around a declaration. */
function nameOf(node) {
  const own = ts.isParameter(node) ? `(${node.parent.parameters.indexOf(node)})` : node.name?.getText();
  return node.parent ? [nameOf(node.parent), own].filter(Boolean).join('.') : '';
}

/** Each export, and each member and argument of our types that can be reached from one. */
export function api() {
  const entries = Object.entries(manifest.exports).filter(([, { types }]) => types);
  const files = entries.map(([, { types }]) => path.join(CHECKOUT, types));
  const options = { strict: true, module: 'preserve', target: 'esnext', types: [] };
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(options, CHECKOUT).options);
  const checker = program.getTypeChecker();
  const isOurs = (node) => node.getSourceFile().fileName.includes('/dist/types/');
  const [lines, seen] = [[], new Set()];

  function visit(node) {
    if (seen.has(node) || !isOurs(node)) return;
    seen.add(node);
    const isMember = ts.isTypeElement(node) || ts.isClassElement(node) || ts.isParameter(node);
    if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) return;
    if (isMember && node.name) lines.push(`member ${nameOf(node)}`);
    if (ts.isLiteralTypeNode(node) && ts.isStringLiteral(node.literal))
      lines.push(`value ${nameOf(node)} ${node.literal.text}`);
    const reference =
      node.typeName ?? node.exprName ?? (ts.isExpressionWithTypeArguments(node) && node.expression);
    if (reference) declarationsOf(checker.getSymbolAtLocation(reference)).forEach(visit);
    ts.forEachChild(node, (child) => void visit(child));
  }
  function declarationsOf(symbol) {
    return (
      (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []
    );
  }

  for (const [index, [entry]] of entries.entries()) {
    const file = program.getSourceFile(files[index]);
    for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(file))) {
      lines.push(`export ${entry} ${symbol.name}`);
      declarationsOf(symbol).forEach(visit);
    }
    for (const { body } of file.statements.filter(ts.isGlobalScopeAugmentation))
      lines.push(...Array.from(body.parent.symbol.exports.keys(), (name) => `global ${name}`));
  }
  return lines;
}

export function configKeys() {
  const root = readJson('dist/schema/config.json');
  const keysOf = (schema, at) => {
    if (typeof schema !== 'object') return [];
    return [
      ...(schema.$ref ? keysOf(root.$defs[path.posix.basename(schema.$ref)], at) : []),
      ...(schema.enum ?? [schema.const ?? []].flat()).map((value) => `config ${at} = ${value}`),
      ...(schema.oneOf ?? schema.anyOf ?? []).flatMap((option) => keysOf(option, at)),
      ...keysOf(schema.items, `${at}[]`),
      ...keysOf(schema.additionalProperties, `${at}.*`),
      ...Object.entries(schema.properties ?? {}).flatMap(([name, inner]) => [
        `config ${at}.${name}`,
        ...keysOf(inner, `${at}.${name}`),
      ]),
    ];
  };
  return keysOf(root, '');
}

export async function commandLine() {
  const help = async (...command) => (await runCli(CHECKOUT, [...command, '--help'])).stdout;
  const commands = (await help())
    .split('Commands:')[1]
    .match(/(?<=^ {2})[a-z-]+/gm)
    .filter((name) => name !== 'help');
  const lines = [];
  for (const command of commands) {
    const flags = (await help(command)).match(/(?<=^ {2}(-\w, )?)--?[a-z-]+/gm);
    lines.push(`command ${command}`, ...flags.map((flag) => `flag ${command} ${flag}`));
  }
  const { stderr } = await runCli(CHECKOUT, ['run', '--reporter', '?']);
  return [
    ...lines,
    .../Choose from (.*)\./
      .exec(stderr)[1]
      .split(', ')
      .map((name) => `reporter ${name}`),
  ];
}

export function editor() {
  const { commands, configuration } = manifest.contributes;
  return [
    `extension ${manifest.publisher}.${manifest.name}`,
    ...commands.map(({ command }) => `editor command ${command}`),
    ...Object.keys(configuration.properties).map((name) => `editor setting ${name}`),
  ];
}

export function fieldsOf(value, at) {
  if (Array.isArray(value)) return value.flatMap((each) => fieldsOf(each, `${at}[]`));
  const entries = typeof value === 'object' ? Object.entries(value ?? {}) : [];
  return entries.flatMap(([name, inner]) => [`${at}.${name}`, ...fieldsOf(inner, `${at}.${name}`)]);
}

export function xmlFieldsOf(xml, at) {
  return [...xml.matchAll(/<([\w-]+)([^>]*)>/g)].flatMap(([, tag, attributes]) => [
    `${at} ${tag}`,
    ...Array.from(attributes.matchAll(/ ([\w-]+)="/g), ([, name]) => `${at} ${tag}.${name}`),
  ]);
}
