// The components of a source file, as far as a first test needs to know them.
import { withoutTypes, type SyntaxNode } from '../discovery/parse.ts';
import { at, isFunction, listAt, nameOf, spanOf, type Span } from '../discovery/syntax.ts';

export interface Component extends Span {
  /** A default export need not have one. */
  name: string | undefined;
  /** `default`, or the name to import. */
  exportedAs: string | undefined;
  /** What React calls it, and so `by.type`. */
  typeName: string | undefined;
  /** The types of its required props, where the file itself declares them. */
  props: { name: string; type: SyntaxNode | undefined }[];
}

const WRAPPER = /^(memo|forwardRef|observer)$/;

export function findComponents(program: SyntaxNode): Component[] {
  const statements = listAt(program, 'body');
  const declarations = statements.map((each) => at(each, 'declaration') ?? each);

  const exports = new Map<string | undefined, string | undefined>();
  for (const statement of statements) {
    if (statement.type === 'ExportDefaultDeclaration')
      exports.set(nameOf(unwrapped(at(statement, 'declaration'))), 'default');
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) continue;
    for (const each of listAt(statement, 'specifiers'))
      exports.set(nameOf(at(each, 'local')), nameOf(at(each, 'exported')));
  }

  return statements.flatMap((statement) => {
    const declaration = at(statement, 'declaration') ?? statement;
    const isDefault = statement.type === 'ExportDefaultDeclaration';
    const candidates = declaration.declarations ? listAt(declaration, 'declarations') : [declaration];
    return candidates.flatMap((each): Component | [] => {
      const given = at(each, 'init') ?? each;
      const value = unwrapped(given);
      if (!value || !definesComponent(value)) return [];
      const name = nameOf(at(each, 'id') ?? at(value, 'id'));
      if (name !== undefined && !/^[A-Z]/.test(name) && !isDefault) return [];
      const exportedAs = statement.type === 'ExportNamedDeclaration' ? name : name && exports.get(name);
      return {
        ...spanOf(candidates.length > 1 ? each : statement),
        name,
        exportedAs: isDefault ? 'default' : exportedAs,
        typeName: nameOf(at(value, 'id')) ?? (value === withoutTypes(given) ? name : undefined),
        props: requiredProps(propsTypeOf(each, value), declarations),
      };
    });
  });
}

function unwrapped(given: SyntaxNode | undefined): SyntaxNode | undefined {
  const node = given && withoutTypes(given);
  const called = nameOf(at(node, 'callee', 'property') ?? at(node, 'callee'));
  return WRAPPER.test(called ?? '') ? unwrapped(at(node, 'arguments', 0)) : node;
}

function definesComponent(node: SyntaxNode): boolean {
  const base = nameOf(at(node, 'superClass', 'property') ?? at(node, 'superClass'));
  return isFunction(node) || node.type === 'ComponentDeclaration' || /Component$/.test(base ?? '');
}

/** From `(props: Props)`, `const Row: FC<Props>` or `extends Component<Props>`. */
function propsTypeOf(declaration: SyntaxNode, value: SyntaxNode): SyntaxNode | undefined {
  return (
    at(value, 'params', 0, 'typeAnnotation', 'typeAnnotation') ??
    at(declaration, 'id', 'typeAnnotation', 'typeAnnotation', 'typeParameters', 'params', 0) ??
    at(value, 'superTypeParameters', 'params', 0)
  );
}

function requiredProps(type: SyntaxNode | undefined, declarations: SyntaxNode[]): Component['props'] {
  if (type?.type === 'TSIntersectionType')
    return listAt(type, 'types').flatMap((each) => requiredProps(each, declarations));
  const name = nameOf(at(type, 'typeName'));
  if (name !== undefined) {
    const named = declarations.find(
      ({ type, id }) => type.startsWith('TS') && nameOf(id as SyntaxNode) === name,
    );
    // Each is followed once, so that a cycle ends.
    const others = declarations.filter((each) => each !== named);
    return requiredProps(at(named, 'body') ?? at(named, 'typeAnnotation'), others);
  }
  return listAt(type, type?.type === 'TSInterfaceBody' ? 'body' : 'members').flatMap((member) => {
    const key = nameOf(at(member, 'key'));
    const own = member.type === 'TSMethodSignature' ? member : at(member, 'typeAnnotation', 'typeAnnotation');
    return key === undefined || member.optional ? [] : { name: key, type: own };
  });
}
