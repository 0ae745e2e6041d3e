// What `verify` finds.
import { NAMES_LISTED, namesById } from "../../adapters/common/node-error.js";
import { quote } from "../../adapters/common/phrases.js";
import { tagNames } from "../../adapters/common/tags.js";
import { misplacedNodes } from "../../src/problem/check-rules.js";
import { nodesWhere } from "../../src/util/nodes-where.js";
import type { Configuration } from "../options/schema.js";
import type { VerifySummary } from "./results.js";
import type { Run } from "./run.js";

export async function verdictOf({ graph, problem, solution, tags, summary, context }: Run): Promise<VerifySummary> {
  const { ids, stored } = graph;
  const { targets, allowsUnobserved, maxSize } = problem.rules;
  const gaps = nodesWhere(ids.count, (node) => tags.observers[node] === 0 && targets?.[node] !== 0);
  const acceptsGaps = allowsUnobserved || maxSize !== undefined;
  // A rule excuses it, and the write knew of it.
  const isAccepted = (node: number): boolean =>
    acceptsGaps && (maxSize !== undefined || !tags.demands?.[node]) && stored.has(node, 0) && !stored.isObserved(node);
  const [newGaps, accepted] = [gaps.filter((node) => !isAccepted(node)), gaps.filter(isAccepted)];
  const underObserved = nodesWhere(
    ids.count,
    (node) => tags.observers[node] > 0 && tags.observers[node] < (tags.demands?.[node] ?? 0),
  );
  const misplaced = misplacedNodes(problem, tags.occupied);
  const wronglyMarked = await graph.wronglyMarked?.(tags, problem);
  const stale = nodesWhere(ids.count, (node) => !stored.matches(node, tags) || wronglyMarked?.has(node));
  const staleCount = stale.length + (wronglyMarked?.outsideCount ?? 0);
  if (ids.count > 0 && !stored.hasAny(ids.count)) context.warn(noTags(summary.configuration));
  const idsOf = (nodes: Iterable<number>): string[] => Array.from(nodes, (node) => ids.at(node));
  const listed = [newGaps, accepted, underObserved, misplaced].flatMap((nodes) => [...nodes.subarray(0, NAMES_LISTED)]);
  const names = graph.namesOf && namesById(idsOf(listed), await graph.namesOf(listed));
  return {
    ...summary,
    valid: solution.isValid,
    staleCount,
    unobserved: [...idsOf(newGaps), ...idsOf(accepted)],
    ...(acceptsGaps && { newlyUnobserved: idsOf(newGaps) }),
    ...(problem.rules.minObservers !== undefined && { underObserved: idsOf(underObserved) }),
    misplaced: idsOf(misplaced),
    ...names,
  };
}

export function noTags({ writePrefix }: Configuration): string {
  return `No node has the tag ${quote(tagNames(writePrefix)[0])}. Run write first, or check \`writePrefix\`.`;
}
