// The nodes at which a tagged set fails its check, and how many tags are stale.

import type { LoadedGraph } from "../../../adapters/common/graph-source.js";
import { NAMES_LISTED, namesById } from "../../../adapters/common/node-error.js";
import type { Tags } from "../../../adapters/common/tags.js";
import { misplacedNodes } from "../../../src/problem/check-rules.js";
import { isPartial, type Problem } from "../../../src/problem/rules.js";
import { nodesWhere } from "../../../src/util/nodes-where.js";
import type { CheckedSet } from "../../run/engine.js";

export async function verdictOf(
  graph: LoadedGraph,
  problem: Problem,
  tags: Tags,
  valid: boolean,
): ReturnType<CheckedSet["verdict"]> {
  const { ids, stored } = graph;
  const { targets, allowsUnobserved } = problem.rules;
  const gaps = nodesWhere(ids.count, (node) => tags.observers[node] === 0 && targets?.[node] !== 0);
  const acceptsGaps = allowsUnobserved || isPartial(problem.rules);
  // A rule lets it go unobserved, and the last write already left it so.
  const isAccepted = (node: number): boolean =>
    acceptsGaps &&
    (isPartial(problem.rules) || !tags.demands?.[node]) &&
    stored.has(node, 0) &&
    !stored.isObserved(node);
  const [newGaps, accepted] = [gaps.filter((node) => !isAccepted(node)), gaps.filter(isAccepted)];
  const underObserved = nodesWhere(
    ids.count,
    (node) => tags.observers[node] > 0 && tags.observers[node] < (tags.demands?.[node] ?? 0),
  );
  const misplaced = misplacedNodes(problem, tags.occupied);
  const wronglyMarked = await graph.wronglyMarked?.(tags, problem);
  const stale = nodesWhere(ids.count, (node) => !stored.matches(node, tags) || wronglyMarked?.has(node));
  const staleCount = stale.length + (wronglyMarked?.outsideCount ?? 0);
  const idsOf = (nodes: Iterable<number>): string[] => Array.from(nodes, (node) => ids.at(node));
  const listed = [newGaps, accepted, underObserved, misplaced].flatMap((nodes) => [...nodes.subarray(0, NAMES_LISTED)]);
  const names = graph.namesOf && namesById(idsOf(listed), await graph.namesOf(listed));
  return {
    valid,
    staleCount,
    unobserved: [...idsOf(newGaps), ...idsOf(accepted)],
    ...(acceptsGaps && { newlyUnobserved: idsOf(newGaps) }),
    ...(problem.rules.minObservers !== undefined && { underObserved: idsOf(underObserved) }),
    misplaced: idsOf(misplaced),
    ...names,
  };
}
