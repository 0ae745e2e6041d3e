import type { AbstractGraph, Attributes } from "graphology-types";
import { badInput } from "../../adapters/common/errors.js";
import { quote } from "../../adapters/common/phrases.js";
import { isValid, measureUnderRules, needsOf } from "../../src/problem/check-rules.js";
import { complete } from "../../src/util/work.js";
import { type DominatingSetOptions, parseProblem } from "./problem.js";

/**
 * Whether these nodes keep the rules and observe every target, but for those that `allowUnobserved` or a goal excuses.
 */
export function isDominatingSet<NodeAttributes extends Attributes = Attributes>(
  graph: AbstractGraph<NodeAttributes>,
  nodes: Iterable<string | number>,
  options?: DominatingSetOptions<NodeAttributes>,
): boolean {
  const { ids, digraph, rules } = parseProblem(graph, options, { set: "tagged" });
  if (typeof nodes !== "object" || typeof nodes?.[Symbol.iterator] !== "function") {
    throw badInput("The second argument must be an array or a set of node keys.");
  }
  const occupied = new Uint8Array(ids.count);
  for (const key of nodes) {
    const node = ids.find(String(key));
    if (node < 0) throw badInput(`The graph has no node ${quote(String(key))}. Give the keys of its nodes.`);
    occupied[node] = 1;
  }
  const problem = { graph: digraph, rules };
  const needs = complete(needsOf(problem));
  const verdict = complete(measureUnderRules(problem, needs, occupied));
  // Unlike in a run, a budget that is spent does not excuse unobserved targets here.
  return isValid(rules, needs, { ...verdict, isSpent: false });
}
