import type { AbstractGraph, Attributes } from "graphology-types";
import { tagsOf } from "../../adapters/common/tags.js";
import { readTags, writeTags } from "../../adapters/graphology/access.js";
import { solve } from "../../src/plans/solve.js";
import { ROLES, type Role } from "../../src/problem/roles.js";
import type { Summary } from "../run/results.js";
import { unknownRoles } from "../run/sentences.js";
import { summarise } from "../run/summarise.js";
import { followNow } from "./follow.js";
import { type DominatingSetOptions, keysWhere, parseProblem } from "./problem.js";

export interface DetailedDominatingSet
  extends Omit<Summary, "interrupted" | "preProcessingMillis" | "computeMillis" | "configuration"> {
  /** The keys of the monitors. */
  readonly nodes: string[];
  /** The targets that no monitor observes. */
  readonly unobserved: string[];
  /** The nodes that leaf removal leaves. */
  readonly core: string[];
  /** For each node, how many monitors observe it, itself included. */
  readonly observers: Map<string, number>;
  /** With `roles`: each node's role. */
  readonly role?: Map<string, Role>;
}

/** The keys of the fewest nodes that observe the graph. A node observes itself and the nodes that it points to. */
export function dominatingSet<NodeAttributes extends Attributes = Attributes>(
  graph: AbstractGraph<NodeAttributes>,
  options?: DominatingSetOptions<NodeAttributes>,
): string[] {
  const parsed = parseProblem(graph, options, { set: "new" });
  const { occupied } = followNow(parsed, solve);
  return keysWhere(parsed.ids, (node) => occupied[node]);
}

/**
 * Also gives every node its tags: `mdsOccupied`, `mdsObserved`, `mdsCore`, `mdsObservers`, and with `roles` `mdsRole`.
 */
dominatingSet.assign = <NodeAttributes extends Attributes = Attributes>(
  graph: AbstractGraph<NodeAttributes>,
  options?: DominatingSetOptions<NodeAttributes>,
): string[] => {
  const parsed = parseProblem(graph, options, { set: "new" });
  const { ids, configuration } = parsed;
  const solution = followNow(parsed, solve);
  writeTags(graph, ids, readTags(graph, ids, configuration.writePrefix), tagsOf(solution), configuration.writePrefix);
  return keysWhere(ids, (node) => solution.occupied[node]);
};

/** The set with its cost, its bound and what it observes. */
dominatingSet.detailed = <NodeAttributes extends Attributes = Attributes>(
  graph: AbstractGraph<NodeAttributes>,
  options?: DominatingSetOptions<NodeAttributes>,
): DetailedDominatingSet => {
  const parsed = parseProblem(graph, options, { set: "new" });
  const { ids, digraph, rules, warnings } = parsed;
  const solution = followNow(parsed, solve);
  const { occupied, observers, leafRemoval, roles } = solution;
  const { interrupted, ...findings } = summarise({ digraph, solution, interrupted: false }, parsed);
  const unknownCount = findings.roles?.unknown ?? 0;
  return {
    nodes: keysWhere(ids, (node) => occupied[node]),
    unobserved: keysWhere(ids, (node) => observers[node] === 0 && rules.targets?.[node] !== 0),
    core: keysWhere(ids, (node) => leafRemoval.core[node]),
    observers: new Map(Array.from(observers, (count, node) => [ids.at(node), count])),
    ...(roles && { role: new Map(Array.from(roles, (role, node) => [ids.at(node), ROLES[role]])) }),
    ...findings,
    warnings: unknownCount > 0 ? [...warnings, unknownRoles(unknownCount, parsed.configuration.timeLimit)] : warnings,
  };
};
