import type { AbstractGraph, Attributes } from "graphology-types";
import { list } from "../../src/plans/solve.js";
import { complete as toEnd } from "../../src/util/work.js";
import { checkList, countsOf, idsOfSets, setsWanted, warningsOn } from "../run/listing.js";
import type { SetsSummary } from "../run/results.js";
import { clockFor, followNow } from "./follow.js";
import { type DominatingSetOptions, parseProblem } from "./problem.js";

export interface DominatingSets extends Pick<SetsSummary, "complete" | "hasMore" | "optimal" | "warnings"> {
  /** Each is the keys of its monitors. */
  readonly sets: string[][];
}

/** Up to `limit` different minimum sets, or with `minimal` sets from which no node can be dropped. */
export function dominatingSets<NodeAttributes extends Attributes = Attributes>(
  graph: AbstractGraph<NodeAttributes>,
  options?: DominatingSetOptions<NodeAttributes>,
): DominatingSets {
  const parsed = parseProblem(graph, options, { set: "new", feature: "sets" });
  const { ids, digraph, rules, configuration } = parsed;
  const clock = clockFor(parsed);
  const listed = followNow(parsed, (problem, settings) => list(problem, setsWanted(configuration), settings), clock);
  const checked = toEnd(checkList({ graph: digraph, rules }, listed, configuration, clock));
  const { complete, hasMore } = countsOf(checked);
  const sets = Array.from(idsOfSets(checked, ids), (set) => set.ids);
  const warnings = [...parsed.warnings, ...warningsOn(checked, configuration, false)];
  return { sets, complete, hasMore, optimal: listed.optimal, warnings };
}
