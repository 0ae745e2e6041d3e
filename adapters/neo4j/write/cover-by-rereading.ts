// The server cannot check the arcs of a query, nor several hops without walking every path. For these and the like, the
// graph is read again.
import type { Digraph } from "../../../src/graph/digraph.js";
import { Reach } from "../../../src/graph/reach.js";
import { nodesWhere } from "../../../src/util/nodes-where.js";
import type { WantedProperty } from "../../common/properties.js";
import { digraphOf } from "../../threads/build.js";
import type { NodeDirectory } from "../read/directory.js";
import type { GraphInDatabase } from "../read/read-graph.js";
import { hasOwnDirections } from "../read/subgraph.js";
import { type CoverCheck, isExcused, type SolvedRun } from "./cover.js";

interface Findings {
  readonly now: NodeDirectory;
  readonly digraph: Digraph;
  readonly uncovered: Int32Array;
}

export function checkByRereading(solved: SolvedRun): CoverCheck {
  const { directory, tags, hops } = solved;
  const solvedAs = (now: NodeDirectory, node: number): number => sameNodeIn(directory, now, node);
  return {
    async makeRetireFilter() {
      const { now, digraph, uncovered } = await reread(solved, (graph, node) => {
        return tags.occupied[solvedAs(graph.directory, node)] === 1;
      });
      const located = nodesWhere(now.ids.count, (node) => now.isLocated(node));
      const isNeeded = new Uint8Array(directory.ids.count);
      for (const node of located) isNeeded[solvedAs(now, node)] = 1;
      for (const node of new Reach(digraph.predecessors, hops).beyond(uncovered, located)) {
        isNeeded[solvedAs(now, node)] = 0;
      }
      return async (_transaction, monitors) => monitors.filter((node) => !isNeeded[node]);
    },
    async uncovered() {
      const { now, uncovered } = await reread(solved, (graph, node) => graph.tags.stored.isOccupied(node));
      return Array.from(uncovered, (node) => now.stored(node));
    },
  };
}

/** The solved node that this one is, or -1. Both ids must agree, since either may have changed hands. */
function sameNodeIn(solved: NodeDirectory, now: NodeDirectory, node: number): number {
  const match = solved.nodeAt(now.elementIdOf(node));
  return match >= 0 && solved.ids.at(match) === now.ids.at(node) ? match : -1;
}

async function reread(
  solved: SolvedRun,
  isMonitor: (graph: GraphInDatabase, node: number) => boolean,
): Promise<Findings> {
  const { writePrefix, targetProperty, targetLabels = [], directory, context } = solved;
  const wanted: WantedProperty[] = targetLabels.map((name) => ({ name, kind: "label" }));
  if (targetProperty !== undefined) wanted.push({ name: targetProperty, kind: "flag" });
  const scheme = { writePrefix, labels: [], recordedLabels: [] };
  const graph = await solved.read({ wanted, scheme });
  const { directory: now, arcs } = graph;
  const labels = graph.values.slice(0, targetLabels.length);
  const flags = graph.values.at(targetLabels.length);
  const listed = solved.fromTable.find(({ name, kind }) => name === targetProperty && kind === "flag");
  const isTarget = (node: number): boolean =>
    (labels.length === 0 || labels.some((label) => label.has(node))) &&
    (listed ? listed.at(directory.ids.find(now.ids.at(node))) === 1 : !flags || flags.at(node) === 1);
  const isOriented = hasOwnDirections(solved.subgraph);
  const digraph = await digraphOf({ ids: now.ids, arcs, isOriented }, solved.orientation, context);
  const monitors = nodesWhere(now.ids.count, (node) => now.isLocated(node) && isMonitor(graph, node));
  const due = nodesWhere(now.ids.count, (node) => now.isLocated(node) && isTarget(node));
  const uncovered = new Reach(digraph.successors, solved.hops)
    .beyond(monitors, due)
    .filter((node) => !isExcused(solved, now.elementIdOf(node)));
  return { now, digraph, uncovered };
}
