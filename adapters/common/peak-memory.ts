// What a run takes at its peak, fitted to measurements. `npm run bench -- --neo4j` shows it beside the truth.
import type { Algorithm } from "../../src/plans/solve.js";
import type { Counts } from "./graph-source.js";

interface Cost {
  readonly fixed: number;
  readonly perNode: number;
  readonly perArc: number;
}

/** Node itself, the ids, the arcs and leaf removal. */
const GRAPH: Cost = { fixed: 70e6, perNode: 90, perArc: 20 };
/** Half way between a graph with no core and one that is all core, which only a run can tell apart. */
const CORE: Cost = { fixed: 15e6, perNode: 70, perArc: 15 };
/** The driver and its garbage, element ids, and the present tags. */
const NEO4J: Cost = { fixed: 45e6, perNode: 130, perArc: 0 };

/** With `hops`, for each pair of a target and a node that could observe it, among those that are listed. */
const BYTES_PER_ENTRY = 45;

/** `entries` are those of the set cover instance, if `hops` is above 1. */
export function peakBytes(
  { nodeCount, relationshipCount }: Counts,
  { algorithm, isInNeo4j }: { readonly algorithm: Algorithm; readonly isInNeo4j: boolean },
  entries = 0,
): number {
  const costs = [GRAPH, ...(algorithm === "auto" || algorithm === "bpd" ? [CORE] : []), ...(isInNeo4j ? [NEO4J] : [])];
  return costs.reduce(
    (sum, { fixed, perNode, perArc }) => sum + fixed + perNode * nodeCount + perArc * relationshipCount,
    BYTES_PER_ENTRY * entries,
  );
}
