// Gives the tests that a file really registered their identity, by matching them with what its source shows.
import type { RegisteredNode } from '../../../runtime-rn/protocol.ts';
import { IdMaker } from '../discovery/ids.ts';
import type { Position, TestCase, TestNode } from '../model.ts';
import { joinTags, tagsOf } from './tags.ts';

/** A test that could be chosen. */
export interface Candidate {
  test: TestCase;
  /** Selecting any of these ids selects it. */
  ids: Set<string>;
  /** Its own and its suites'. */
  modifiers: Set<TestNode['modifier']>;
}

export interface RegisteredCandidate extends Candidate {
  /** How the app knows it. */
  node: number;
}

interface Placed {
  /** The call in the source that makes this node and no other. */
  fixed?: TestNode;
  /** The nearest such call at or above it, and the titles from there down. */
  anchor?: TestNode;
  titlesFromAnchor: string[];
  titles: string[];
  ids: string[];
  suiteIds: string[];
  modifiers: TestNode['modifier'][];
  tags?: string[];
}

const FILE: Placed = { titlesFromAnchor: [], titles: [], ids: [], suiteIds: [], modifiers: [] };

/** `locate` gives a stack's innermost position in the test file. */
export function identify(
  nodes: RegisteredNode[],
  source: TestNode[],
  locate: (stack: string) => Position | undefined,
): RegisteredCandidate[] {
  const claimed = new Set<TestNode>();
  const generatedIds = new IdMaker();
  const placed: Placed[] = [];
  const candidates: RegisteredCandidate[] = [];

  nodes.forEach((node, index) => {
    if (node.scenario) {
      placed.push(FILE);
      candidates.push({ ...scenarioCandidate(node.title, node.scenario, source), node: index });
      return;
    }
    const parent = placed[node.parent ?? -1] ?? FILE;
    const position = locate(node.stack);
    const enclosing = position ? nodesAround(source, (each) => contains(each, position)) : [];
    const site = enclosing.at(-1)?.kind === node.kind ? enclosing.at(-1) : undefined;

    const siblings = parent === FILE ? source : (parent.fixed?.children ?? []);
    const equals = siblings.filter(
      (each) =>
        !each.dynamic &&
        !each.isScenario &&
        each.kind === node.kind &&
        each.title === node.title &&
        !claimed.has(each),
    );
    // The position tells equal titles apart. It cannot be required: a transformer may have spoilt it.
    const fixed =
      site?.dynamic || !position ? undefined : (equals.find((each) => each === site) ?? equals[0]);
    if (fixed) claimed.add(fixed);
    const call = fixed ?? site;

    const current: Placed = {
      fixed,
      anchor: fixed ?? parent.anchor,
      titlesFromAnchor: fixed ? [] : [...parent.titlesFromAnchor, node.title],
      titles: [...parent.titles, node.title],
      ids: [...parent.ids, ...(fixed ? [fixed] : enclosing).map(({ id }) => id)],
      suiteIds: call && !parent.suiteIds.includes(call.id) ? [...parent.suiteIds, call.id] : parent.suiteIds,
      modifiers: [...parent.modifiers, node.modifier],
      ...joinTags(parent.tags, tagsOf(node.title, node.tags)),
    };
    placed.push(current);
    if (node.kind === 'suite') return;

    const test: TestCase = {
      id: fixed?.id ?? '',
      title: node.title,
      ancestorTitles: parent.titles,
      suiteIds: parent.suiteIds,
      position: call?.start ?? position,
      ...joinTags(current.tags),
    };
    if (!fixed) {
      const home = enclosing.at(-1) ?? current.anchor;
      // In a function that several suites share, only the whole path tells the copies apart.
      const isUnderAnchor = home === current.anchor || enclosing.some((each) => each === current.anchor);
      const titles = isUnderAnchor ? current.titlesFromAnchor : current.titles;
      test.id = generatedIds.next(home?.id, 'generated', titles);
      test.generated = { parentId: home?.id, label: titles.join(' › ') };
    }
    candidates.push({
      test,
      node: index,
      ids: new Set([...current.ids, test.id]),
      modifiers: new Set(current.modifiers),
    });
  });
  return candidates;
}

/** A scenario is made by no call, so only its title can place it. Its variants go under it. */
function scenarioCandidate(
  title: string,
  scenario: NonNullable<RegisteredNode['scenario']>,
  source: TestNode[],
): Candidate {
  const { variant } = scenario;
  const entries = source.filter(({ isScenario }) => isScenario);
  // As in any object, the last of equal keys wins.
  const fixed = entries.findLast((each) => !each.dynamic && each.title === scenario.title);
  const computed = entries.filter(({ dynamic }) => dynamic);
  const site = fixed ?? (computed.length === 1 ? computed[0] : undefined);
  const test: TestCase = {
    id: fixed?.id ?? '',
    title,
    ancestorTitles: [],
    suiteIds: [],
    position: (site ?? computed[0])?.start,
    variant,
    ...joinTags(tagsOf(scenario.title)),
  };
  if (!fixed || variant !== undefined) {
    test.id = `${site?.id ?? ''}/generated-scenario${JSON.stringify([scenario.title, variant])}`;
    test.generated = { parentId: site?.id, label: fixed && variant !== undefined ? variant : title };
  }
  // It is not known which of several computed entries made it, so each of them selects it.
  const ids = [test.id, ...(fixed ? [fixed] : computed).map(({ id }) => id)];
  return { test, ids: new Set(ids), modifiers: new Set() };
}

/** For a file that did not get to register anything. A call that makes many tests counts as one. */
export function candidatesInSource(nodes: TestNode[], above: TestNode[] = []): Candidate[] {
  return nodes.flatMap((node) => {
    const path = [...above, node];
    if (node.kind === 'suite') return candidatesInSource(node.children, path);
    const test = {
      id: node.id,
      title: node.title,
      ancestorTitles: above.map(({ title }) => title),
      suiteIds: above.map(({ id }) => id),
      position: node.start,
      ...joinTags(node.tags),
    };
    return {
      test,
      ids: new Set(path.map(({ id }) => id)),
      modifiers: new Set(path.map(({ modifier }) => modifier)),
    };
  });
}

/** The nested nodes that pass the check, outermost first. */
export function nodesAround(nodes: TestNode[], check: (node: TestNode) => boolean): TestNode[] {
  const node = nodes.find(check);
  return node ? [node, ...nodesAround(node.children, check)] : [];
}

function contains({ start, end }: TestNode, { line, column }: Position): boolean {
  const isAfterStart = line > start.line || (line === start.line && column >= start.column);
  return isAfterStart && (line < end.line || (line === end.line && column < end.column));
}
