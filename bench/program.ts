// A scenario as a user of a general solver would write it: an integer program in the LP format, with nothing reduced.
import type { Options } from "../procedures/index.js";
import type { Digraph } from "../src/graph/digraph.js";
import { Reach } from "../src/problem/reach.js";
import { PROPERTIES } from "./scenarios.js";

/** `x` says that a node is occupied. Under a budget, `y` says that it is observed. */
export function* programOf(graph: Digraph, ids: readonly number[], options: Options): Iterable<string> {
  const { nodeWeightProperty, requiredProperty, forbiddenProperty, targetProperty, hops = 1, maxSize } = options;
  const { minObservers = 1, selfObserving } = options;
  const sum = (term: (id: number, node: number) => string): string => ids.map(term).join("\n + ");
  yield maxSize === undefined
    ? `Minimize\n${sum((id, node) => `${nodeWeightProperty ? PROPERTIES.cost(id) : 1} x${node}`)}\nSubject To\n`
    : `Maximize\n${sum((_, node) => `y${node}`)}\nSubject To\n${sum((_, node) => `x${node}`)} <= ${maxSize}\n`;
  const reach = new Reach({ graph, rules: { hops, selfObserving } });
  for (const [node, id] of ids.entries()) {
    if (requiredProperty && PROPERTIES.required(id)) yield `x${node} >= 1\n`;
    const observers = [...reach.observersOf(node)].filter(
      (observer) => !(forbiddenProperty && PROPERTIES.forbidden(ids[observer])),
    );
    if (observers.length === 0 || (targetProperty && !PROPERTIES.target(id))) continue;
    const demand = Math.min(minObservers, observers.length);
    yield `x${observers.join(" + x")} ${maxSize === undefined ? `>= ${demand}` : `- y${node} >= 0`}\n`;
  }
  yield "Bounds\n";
  if (maxSize !== undefined) for (const node of ids.keys()) yield `y${node} <= 1\n`;
  yield `Binary\nx${[...ids.keys()].join("\nx")}\nEnd\n`;
}
