// Reads the locator at a cursor from the source. Only what is written out counts: nothing is evaluated.
import type { WrittenLocator, WrittenMatcher, WrittenPattern } from '../../../runtime-rn/protocol.ts';
import { parseSource, withoutTypes, type SyntaxNode } from '../discovery/parse.ts';
import { at, covers, listAt, nameOf, placesIn, spanOf, type Place } from '../discovery/syntax.ts';
import type { Position } from '../model.ts';

const KINDS = ['id', 'text', 'label', 'placeholder', 'role', 'type'] as const;
const NARROWINGS = ['and', 'withAncestor', 'withDescendant'] as const;

export function locatorAt(file: string, text: string, cursor: Position): WrittenLocator | undefined {
  const parsed = parseSource(file, text);
  if (!('program' in parsed)) return undefined;
  const places = placesIn(parsed.program);
  const reader = new Reader(places);
  const innermost = places.findLast(({ node }) => covers(spanOf(node), cursor) && reader.locator(node));
  return innermost && reader.locator(widest(innermost, reader).node);
}

/** From `by.id('a')` out to `element(by.id('a').and(…)).atIndex(1)`, but not from an argument of `and`. */
function widest(place: Place, reader: Reader): Place {
  const { node, parent } = place;
  const isReceiver = at(parent?.node, 'object') === node;
  const outer = isReceiver
    ? parent?.parent
    : nameOf(at(parent?.node, 'callee')) === 'element'
      ? parent
      : undefined;
  return outer && reader.locator(outer.node) ? widest(outer, reader) : place;
}

class Reader {
  /** The values of the constants whose names the file declares once. */
  private readonly constants = new Map<string | undefined, SyntaxNode | undefined>();
  private readonly resolving = new Set<SyntaxNode>();

  constructor(places: Place[]) {
    for (const { node, parent } of places) {
      const name = node.type === 'VariableDeclarator' ? nameOf(at(node, 'id')) : undefined;
      const isOnly = parent?.node.kind === 'const' && !this.constants.has(name);
      if (name) this.constants.set(name, isOnly ? at(node, 'init') : undefined);
    }
  }

  locator(written: SyntaxNode | undefined): WrittenLocator | undefined {
    return this.read(written, (node) => {
      const [argument] = listAt(node, 'arguments');
      if (methodOf(node) !== 'atIndex') {
        const matcher = this.matcher(nameOf(at(node, 'callee')) === 'element' ? argument : node);
        return matcher && { matcher };
      }
      const locator = this.locator(at(node, 'callee', 'object'));
      const index = this.read(argument, ({ value }) => value);
      return locator && typeof index === 'number' ? { ...locator, index } : undefined;
    });
  }

  private matcher(written: SyntaxNode | undefined): WrittenMatcher | undefined {
    return this.read(written, (node) => {
      const receiver = at(node, 'callee', 'object');
      const [first, second] = listAt(node, 'arguments');
      const how = NARROWINGS.find((each) => each === methodOf(node));
      if (how) {
        const [matcher, other] = [this.matcher(receiver), this.matcher(first)];
        return (
          matcher && other && { ...matcher, narrowings: [...(matcher.narrowings ?? []), { how, other }] }
        );
      }
      const kind = KINDS.find((each) => each === methodOf(node) && nameOf(receiver) === 'by');
      const pattern = this.pattern(first);
      const options = second ? this.roleOptions(second) : {};
      return kind && pattern !== undefined && options ? { kind, pattern, ...options } : undefined;
    });
  }

  private roleOptions(written: SyntaxNode): Pick<WrittenMatcher, 'name' | 'states'> | undefined {
    return this.read(written, (node) => {
      if (node.type !== 'ObjectExpression') return undefined;
      const options: Pick<WrittenMatcher, 'name' | 'states'> = {};
      for (const property of listAt(node, 'properties')) {
        const key = nameOf(at(property, 'key'));
        const name = key === 'name' ? this.pattern(at(property, 'value')) : undefined;
        const state = at(property, 'value')?.value;
        if (name !== undefined) options.name = name;
        else if (key && typeof state === 'boolean') options.states = { ...options.states, [key]: state };
        else return undefined;
      }
      return options;
    });
  }

  private pattern(written: SyntaxNode | undefined): WrittenPattern | undefined {
    return this.read(written, (node) => {
      if (typeof node.value === 'string') return node.value;
      // Babel's tree, then ESTree.
      const regex = node.type === 'RegExpLiteral' ? node : at(node, 'regex');
      if (regex) return { source: regex.pattern as string, flags: regex.flags as string };
      const quasis = listAt(node, 'quasis');
      return quasis.length === 1 ? (at(quasis[0], 'value')?.cooked as string) : undefined;
    });
  }

  /** Looks through casts and constants, and gives up on a constant that is defined by itself. */
  private read<T>(written: SyntaxNode | undefined, interpret: (node: SyntaxNode) => T): T | undefined {
    const node = written && withoutTypes(written);
    if (node?.type !== 'Identifier') return node && interpret(node);
    const value = this.constants.get(nameOf(node));
    if (!value || this.resolving.has(value)) return undefined;
    this.resolving.add(value);
    const result = this.read(value, interpret);
    this.resolving.delete(value);
    return result;
  }
}

function methodOf(call: SyntaxNode): string | undefined {
  return nameOf(at(call, 'callee', 'property'));
}
