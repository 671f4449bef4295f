// Finds the map of scenarios that a test file exports by default.
import { dottedName } from './names.ts';
import { withoutTypes, type SyntaxNode } from './parse.ts';

/** An entry has a `key`. Anything else stands for any number of scenarios. */
export interface ScenarioSource {
  node: SyntaxNode;
  key?: SyntaxNode;
  isComputed?: boolean;
}

const NOT_A_MAP = /Function|Class|Literal/;

export function findScenarios(program: SyntaxNode): ScenarioSource[] {
  const body = program.body as SyntaxNode[];
  const declarations = body.map((each) =>
    each.type === 'ExportNamedDeclaration' ? (each.declaration as SyntaxNode | null) : each,
  );
  const values = new Map<unknown, SyntaxNode | null>();
  for (const declaration of declarations) {
    if (declaration?.id) values.set((declaration.id as SyntaxNode).name, declaration);
    for (const { id, init } of (declaration?.declarations ?? []) as SyntaxNode[])
      values.set((id as SyntaxNode).name, init as SyntaxNode | null);
  }

  /** `site` is what to show if the value cannot be read. */
  function entriesOf(given: SyntaxNode, site: SyntaxNode): ScenarioSource[] {
    const node = withoutTypes(given);
    if (NOT_A_MAP.test(node.type)) return [];
    if (node.type === 'ObjectExpression') {
      return (node.properties as SyntaxNode[]).flatMap((property) =>
        property.key
          ? { node: property, key: property.key as SyntaxNode, isComputed: property.computed === true }
          : entriesOf(property.argument as SyntaxNode, property),
      );
    }
    const value = node.type === 'Identifier' ? values.get(node.name) : undefined;
    // Each name is followed once, so that a cycle ends.
    if (value && values.delete(node.name)) return entriesOf(value, site);
    const called = node.type === 'CallExpression' ? dottedName(node.callee as SyntaxNode)?.at(-1) : undefined;
    const [map] = (node.arguments ?? []) as SyntaxNode[];
    if (called === 'memo' || called === 'forwardRef') return [];
    return called === 'createRegistry' && map ? entriesOf(map, site) : [{ node: site }];
  }

  const exported = body.flatMap((statement) =>
    statement.type === 'ExportDefaultDeclaration'
      ? [statement.declaration as SyntaxNode]
      : ((statement.specifiers ?? []) as SyntaxNode[])
          .filter((specifier) => (specifier.exported as SyntaxNode | undefined)?.name === 'default')
          .map((specifier) => specifier.local as SyntaxNode),
  );
  return exported.flatMap((node) => entriesOf(node, node));
}
