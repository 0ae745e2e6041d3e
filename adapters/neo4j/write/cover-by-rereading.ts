// Checks the cover by reading the graph again. That is for what the server cannot check cheaply by itself, such as the
// arcs of a query, several hops, distances, or whether the monitors are connected.

import { misplacedNodes } from "../../../src/problem/check-rules.js";
import { Reach } from "../../../src/problem/reach.js";
import type { Problem, ReachRule, Rules } from "../../../src/problem/rules.js";
import { flagsWhere, nodesWhere } from "../../../src/util/nodes-where.js";
import { DomsetError } from "../../common/errors.js";
import type { WantedProperty } from "../../common/properties.js";
import { digraphOf } from "../../threads/build.js";
import { drive } from "../../threads/drive.js";
import { weightFault } from "../read/arc-numbers.js";
import type { NodeDirectory } from "../read/directory.js";
import type { StoredNode } from "../read/naming.js";
import type { GraphInDatabase } from "../read/read-graph.js";
import { hasOwnDirections } from "../read/subgraph.js";
import { type CoverCheck, demandOf, type SolvedRun } from "./cover.js";

interface Findings {
  readonly now: NodeDirectory;
  /** The graph as it is now, with only the rules that depend on its arcs. */
  readonly problem: Problem;
  /** These two have a flag for each node. */
  readonly occupied: Uint8Array;
  readonly uncovered: Uint8Array;
}

export function checkByRereading(solved: SolvedRun): CoverCheck {
  const { directory, tags, context } = solved;
  const solvedAs = (now: NodeDirectory, node: number): number => sameNodeIn(directory, now, node);
  return {
    async makeRetireFilter() {
      const findings = await reread(solved, (graph, node) => {
        return tags.occupied[solvedAs(graph.directory, node)] === 1;
      });
      // While a number is unusable, nobody can tell which old monitors are needed, so all stay.
      if (findings instanceof DomsetError) return async () => new Int32Array(0);
      const { now, problem, uncovered } = findings;
      const dependents = await drive(new Reach(problem).countObserved(uncovered, 1), context);
      const isNeeded = new Uint8Array(directory.ids.count);
      for (const node of nodesWhere(now.ids.count, (one) => dependents[one] > 0 && now.isLocated(one))) {
        isNeeded[solvedAs(now, node)] = 1;
      }
      return async (_transaction, monitors) => monitors.filter((node) => !isNeeded[node]);
    },
    async faults() {
      const findings = await reread(solved, (graph, node) => graph.tags.stored.isOccupied(node));
      if (findings instanceof DomsetError) return { uncovered: [], misplaced: [], badNumber: findings.message };
      const { now, problem, occupied, uncovered } = findings;
      const stored = (nodes: Int32Array): StoredNode[] => Array.from(nodes, (node) => now.stored(node));
      return {
        uncovered: stored(nodesWhere(now.ids.count, (node) => uncovered[node])),
        misplaced: stored(misplacedNodes(problem, occupied)),
      };
    },
  };
}

/** The number that a node of `now` had in `solved`, or -1. Element id and key must agree, as either can be reused. */
function sameNodeIn(solved: NodeDirectory, now: NodeDirectory, node: number): number {
  const match = solved.nodeAt(now.elementIdOf(node));
  return match >= 0 && solved.ids.at(match) === now.ids.at(node) ? match : -1;
}

/** Gives the refusal of an arc's number without throwing it, since the write is under way. */
async function reread(
  solved: SolvedRun,
  isMonitor: (graph: GraphInDatabase, node: number) => boolean,
): Promise<Findings | DomsetError> {
  const { writePrefix, targetProperty, targetLabels = [], directory, context } = solved;
  const wanted: WantedProperty[] = targetLabels.map((name) => ({ name, kind: "label" }));
  if (targetProperty !== undefined) wanted.push({ name: targetProperty, kind: "flag" });
  const scheme = { writePrefix, labels: [], recordedLabels: [] };
  const graph = await solved.read({ wanted, scheme });
  const fault = await weightFault(solved, graph, solved.captionProperty);
  if (fault) return fault;
  const { directory: now, arcs } = graph;
  const labels = graph.values.slice(0, targetLabels.length);
  const flags = graph.values.at(targetLabels.length);
  const listed = solved.fromTable.find(({ name, kind }) => name === targetProperty && kind === "flag");
  const isTarget = (node: number): boolean =>
    (labels.length === 0 || labels.some((label) => label.has(node))) &&
    (listed ? listed.at(directory.ids.find(now.ids.at(node))) === 1 : !flags || flags.at(node) === 1);
  const isOriented = hasOwnDirections(solved.subgraph);
  const digraph = await digraphOf({ ids: now.ids, arcs, isOriented }, solved, context);
  const {
    hops,
    maxDistance,
    minimizesDistance,
    minObservers = 1,
    selfObserving,
    independent,
    connected,
  } = solved.rules;
  // The type has every key, so that a new rule on reach cannot be forgotten here.
  const reachRules: { [Name in ReachRule]: Rules[Name] } = { hops, maxDistance, minimizesDistance, selfObserving };
  const rules = { ...reachRules, independent, connected };
  const problem = { graph: digraph, rules };
  const flagged = (holds: (node: number) => boolean): Uint8Array =>
    flagsWhere(now.ids.count, (node) => now.isLocated(node) && holds(node));
  const occupied = flagged((node) => isMonitor(graph, node));
  const observers = await drive(new Reach(problem).countObservers(occupied, minObservers), context);
  const uncovered = flagged(
    (node) =>
      observers[node] < minObservers && isTarget(node) && observers[node] < demandOf(solved, now.elementIdOf(node)),
  );
  return { now, problem, occupied, uncovered };
}
