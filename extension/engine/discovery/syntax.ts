import type { SyntaxNode } from './parse.ts';
import type { Position } from '../model.ts';

export type Span = Record<'start' | 'end', Position>;

/** A node, and the way up from it. */
export interface Place {
  node: SyntaxNode;
  parent: Place | undefined;
}

/** Every node of a tree, each before those inside it. */
export function placesIn(root: SyntaxNode): Place[] {
  const places: Place[] = [];
  function visit(place: Place): void {
    places.push(place);
    for (const [key, value] of Object.entries(place.node)) {
      if (key === 'loc' || key === 'parent') continue;
      for (const child of Array.isArray(value) ? (value as unknown[]) : [value]) {
        if (typeof (child as Partial<SyntaxNode> | null | undefined)?.type === 'string')
          visit({ node: child as SyntaxNode, parent: place });
      }
    }
  }
  visit({ node: root, parent: undefined });
  return places;
}

/** Innermost first. */
export function placesAround({ parent }: Place): Place[] {
  return parent ? [parent, ...placesAround(parent)] : [];
}

/** Follows keys down from a node, as far as there are nodes. */
export function at(node: SyntaxNode | undefined, ...keys: (string | number)[]): SyntaxNode | undefined {
  const step = (from: unknown, key: string | number): unknown => (from as SyntaxNode | undefined)?.[key];
  return (keys.reduce(step, node) ?? undefined) as SyntaxNode | undefined;
}

export function listAt(node: SyntaxNode | undefined, key: string): SyntaxNode[] {
  return (node?.[key] ?? []) as SyntaxNode[];
}

export function nameOf(node: SyntaxNode | undefined): string | undefined {
  return typeof node?.name === 'string' ? node.name : undefined;
}

/** Of a string literal, or a template with no gaps. */
export function stringOf(node: SyntaxNode | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value as string;
  const parts = listAt(node, 'quasis');
  return parts.length === 1 ? (parts[0]?.value as { cooked: string }).cooked : undefined;
}

export function isFunction({ type }: SyntaxNode): boolean {
  return /^((Arrow)?Function(Expression|Declaration)|(Object|Class|ClassPrivate)Method)$/.test(type);
}

export function spanOf({ loc: { start, end } }: SyntaxNode): Span {
  return {
    start: { line: start.line, column: start.column + 1 },
    end: { line: end.line, column: end.column + 1 },
  };
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}

/** Its ends count. */
export function covers({ start, end }: Span, position: Position): boolean {
  return comparePositions(start, position) <= 0 && comparePositions(position, end) <= 0;
}
