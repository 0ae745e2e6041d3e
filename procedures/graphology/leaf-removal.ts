import type { AbstractGraph } from "graphology-types";
import { removeLeaves } from "../../src/paper/leaf-removal.js";
import { parseOptions } from "../options/parse.js";
import { problemSchema } from "../options/problem.js";
import { type DominatingSetOptions, keysWhere, parseProblem } from "./problem.js";

export interface LeafRemovalResult {
  /** Some minimum dominating set has all of these. */
  readonly occupied: string[];
  readonly unobserved: string[];
  /** The unobserved nodes, and those that could still usefully observe them. */
  readonly core: string[];
}

/** Generalized leaf removal alone. It takes linear time, and where it leaves no core its set is a minimum. */
export function leafRemoval(
  graph: AbstractGraph,
  options?: Pick<DominatingSetOptions, "orientation">,
): LeafRemovalResult {
  const { ids, digraph } = parseProblem(graph, parseOptions(problemSchema.pick({ orientation: true }), options ?? {}), {
    set: "new",
  });
  const {
    cover,
    leafRemoval: { core },
  } = removeLeaves(digraph);
  return {
    occupied: keysWhere(ids, (node) => cover.occupied[node]),
    unobserved: keysWhere(ids, (node) => !cover.observed[node]),
    core: keysWhere(ids, (node) => core[node]),
  };
}
