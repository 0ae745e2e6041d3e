// An order of nodes with a narrow frontier, by greedy choice from random starts. The *frontier* is the nodes so far
// that have a neighbour still to come. Its least possible width is the graph's vertex separation, or pathwidth.
import type { Adjacency } from "../graph/csr.js";
import type { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";

const { stateGrowthPerNode, mostOrderTries, shareForOrdering, linksPerState } = TUNING.frontierSearch;

export interface Order {
  readonly nodes: readonly number[];
  /** An estimate of the states at all of its steps together. */
  readonly states: number;
}

export interface Budget {
  statesLeft: number;
}

/** The narrowest order that it finds, if its states fit the budget. The search itself is charged to the budget too. */
export function narrowOrder(links: Adjacency, budget: Budget, random: Random): Order | undefined {
  const first = budget.statesLeft;
  let best: Order | undefined;
  for (let tries = 0; tries < mostOrderTries; tries++) {
    const mostStates = best?.states ?? budget.statesLeft;
    if (first - budget.statesLeft > shareForOrdering * mostStates) break;
    best = greedyOrder(links, mostStates, budget, random) ?? best;
  }
  return best;
}

function greedyOrder(
  { start, nodes: links }: Adjacency,
  mostStates: number,
  budget: Budget,
  random: Random,
): Order | undefined {
  const count = start.length - 1;
  budget.statesLeft -= count / linksPerState;
  const toCome = new Int32Array(count).map((_, node) => start[node + 1] - start[node]);
  const isPlaced = new Uint8Array(count);
  const nodes: number[] = [];
  const next = new Set([random.below(count)]);
  const widening = (node: number): number => {
    let change = Number(toCome[node] > 0);
    for (let link = start[node]; link < start[node + 1]; link++)
      if (isPlaced[links[link]] && toCome[links[link]] === 1) change--;
    budget.statesLeft -= (1 + start[node + 1] - start[node]) / linksPerState;
    return change;
  };
  let [width, states] = [0, 0];
  while (nodes.length < count) {
    if (next.size === 0) next.add(isPlaced.indexOf(0));
    let [pick, least] = [-1, Number.POSITIVE_INFINITY];
    for (const node of next) {
      // Ties favour a node whose neighbours are mostly placed, since it will leave the frontier sooner.
      const score = widening(node) + (toCome[node] / (start[node + 1] - start[node] + 1) + random.fraction()) / 2;
      if (score < least) [pick, least] = [node, score];
    }
    width += widening(pick);
    states += stateGrowthPerNode ** width;
    if (states > mostStates || budget.statesLeft < 0) return undefined;
    isPlaced[pick] = 1;
    nodes.push(pick);
    next.delete(pick);
    for (let link = start[pick]; link < start[pick + 1]; link++) {
      toCome[links[link]]--;
      if (!isPlaced[links[link]]) next.add(links[link]);
    }
  }
  return { nodes, states };
}
