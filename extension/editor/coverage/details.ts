// From istanbul's counters to what VS Code draws.
import * as vscode from 'vscode';
import { counterName, type CounterMaps, type Hits, type Span } from '../../common/coverage.ts';
import { toRange } from '../uris.ts';

type Branch = CounterMaps['branchMap'][string];

function rangeOf({ start, end }: Span): vscode.Range {
  return toRange({ ...start, column: start.column + 1 }, { ...end, column: end.column + 1 });
}

/** The same figures as in the command line's table. */
export function countsOf(
  { statementMap, branchMap, fnMap }: CounterMaps,
  hits: Hits,
): Record<'statements' | 'branches' | 'functions', vscode.TestCoverageCount> {
  const count = (counters: string[]): vscode.TestCoverageCount =>
    new vscode.TestCoverageCount(counters.filter((counter) => counter in hits).length, counters.length);
  return {
    statements: count(Object.keys(statementMap).map((id) => counterName('s', id))),
    functions: count(Object.keys(fnMap).map((id) => counterName('f', id))),
    branches: count(
      Object.entries(branchMap).flatMap(([id, { locations }]) =>
        locations.map((_, way) => counterName('b', id, way)),
      ),
    ),
  };
}

export function detailsOf(
  { statementMap, branchMap, fnMap }: CounterMaps,
  hits: Hits,
): vscode.FileCoverageDetail[] {
  const count = (...name: Parameters<typeof counterName>): number => hits[counterName(...name)] ?? 0;
  const statements = new Map<string, vscode.StatementCoverage>();
  for (const [id, span] of Object.entries(statementMap))
    statements.set(JSON.stringify(span), new vscode.StatementCoverage(count('s', id), rangeOf(span)));

  // VS Code knows branches only as parts of a statement, so an expression that branches has to pass for one.
  for (const [id, branch] of Object.entries(branchMap)) {
    const counts = branch.locations.map((_, way) => count('b', id, way));
    const key = JSON.stringify(branch.loc);
    const statement =
      statements.get(key) ?? new vscode.StatementCoverage(timesReached(branch, counts), rangeOf(branch.loc));
    statement.branches.push(...branch.locations.map((span, way) => wayOf(branch, span, counts[way] ?? 0)));
    statements.set(key, statement);
  }

  const functions = Object.entries(fnMap).map(([id, { name, decl, loc }]) => {
    const shown = name.startsWith('(') ? `(anonymous, line ${decl.start.line})` : name;
    return new vscode.DeclarationCoverage(
      shown,
      count('f', id),
      rangeOf({ start: decl.start, end: loc.end }),
    );
  });
  return [...statements.values(), ...functions];
}

/** Each evaluation of `a && b` passes through `a`, and may through `b` as well. */
function timesReached({ type }: Branch, counts: number[]): number {
  return type === 'binary-expr' ? Math.max(...counts) : counts.reduce((sum, each) => sum + each, 0);
}

function wayOf({ type, loc }: Branch, span: Span, count: number): vscode.BranchCoverage {
  if (type !== 'if') return new vscode.BranchCoverage(count, rangeOf(span));
  // istanbul gives the first way the whole statement, `else` and all, which must not be painted as missed.
  const isFirst = span.start.line === loc.start.line && span.start.column === loc.start.column;
  const place = isFirst || !span.start.line ? undefined : rangeOf(span);
  return new vscode.BranchCoverage(count, place, isFirst ? 'if' : 'else');
}
