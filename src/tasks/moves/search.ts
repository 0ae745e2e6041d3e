// The tasks that look for a valid set near the last monitors: the nearest, and the best within a number of moves.
import { Reach } from "../../problem/reach.js";
import type { Clock } from "../../util/clock.js";
import { nodesWhere } from "../../util/nodes-where.js";
import { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import { type Chain, Chains } from "./chains.js";
import { compare, compareValue, type MoveProblem, Placement, type Score } from "./placement.js";

const { monitorsBetweenPauses } = TUNING.observerCounts;
const {
  patiencePerArcIfSmall,
  patienceIfMedium,
  patiencePerArcIfHuge,
  mostPatiences,
  repairTries,
  shortChain,
  triesIfMoved,
  kindWorkDivisor,
  leastMovesInRanking,
  workBetweenPauses,
} = TUNING.ejectionChains;

const stage = "Keeping the monitors in place";

export interface Nearby extends Score {
  readonly occupied: Uint8Array;
}

interface Start extends MoveProblem {
  /** The set to start from. It has the required nodes, and no forbidden one. */
  readonly first: Uint8Array;
  readonly seed: number;
}

/** A valid set that is few moves from the last monitors, by repairing `first`. Undefined if it finds none. */
export function* repairSet(input: Start): Work<Nearby | undefined> {
  const random = new Random(input.seed);
  const observers = yield* new Reach(input).countObservers(input.first);
  const patience = patienceFor(input);
  let best: Nearby | undefined;
  for (let tries = 0, work = 0; tries < repairTries && work < patience; tries++) {
    yield { stage, done: tries };
    const chains = new Chains(new Placement(input, input.first.slice(), observers.slice()), random);
    const found = chains.repair(patience) ? resultOf(chains) : undefined;
    if (found && (!best || compare(found, best, 0) < 0)) best = found;
    if (found?.occupied.every((flag, node) => flag === input.first[node])) break;
    work += chains.work + input.graph.nodeCount;
  }
  return best;
}

/** Drops from a valid set each monitor that nothing needs, the most expensive first. */
export function* trimSet(input: Start): Work<Nearby> {
  const chains = yield* chainsAt(input);
  const { placement } = chains;
  const isRedundant = (node: number): boolean => placement.occupied[node] === 1 && !placement.isNeeded(node);
  const redundant = nodesWhere(input.graph.nodeCount, (node) => placement.isFree(node) && isRedundant(node));
  for (const [done, node] of redundant.sort((a, b) => placement.costAt(b) - placement.costAt(a) || a - b).entries()) {
    if (done % monitorsBetweenPauses === 0) yield { stage, done, total: redundant.length };
    if (isRedundant(node)) take(chains, [node]);
  }
  return resultOf(chains);
}

interface Search extends Start {
  /** How many nodes may differ from the last monitors. */
  readonly most: number;
  /** A good set, however many moves away. Some chains are steered towards it. */
  readonly goal: Uint8Array;
  /** If no gain is within the limit, it goes part of the way to one, so that a later run can go the rest. */
  readonly looksAhead: boolean;
  /** A factor on the usual effort. */
  readonly share: number;
}

/** Improves a valid set by ejection chains, starting with those that gain the most for each move. */
export function* searchNearby(input: Search, millisLeft: Clock): Work<Nearby> {
  const chains = yield* chainsAt(input);
  const { placement } = chains;
  const first = placement.score();
  const patience = input.share * patienceFor(input);
  const random = new Random(input.seed);
  const round = (end: number): Work<Found[]> => gainsOf(chains, input.goal, random, end, millisLeft);
  chains.mostMoves = input.most;
  for (let end = patience; chains.work < end && millisLeft() > 0; ) {
    const before = placement.score();
    const work = chains.work;
    for (const { flips, was } of yield* round(end)) {
      // An earlier chain may have changed this one's nodes. Then a new chain is grown from the same first node.
      const isIntact = flips.every((node, place) => placement.occupied[node] === was[place]);
      if ((isIntact && take(chains, flips)) || placement.occupied[flips[0]] !== was[0]) continue;
      take(chains, chains.grow(flips[0], flips.length)?.flips ?? []);
    }
    if (chains.work === work) break;
    if (compare(placement, before, input.most) < 0) end = Math.min(chains.work + patience, mostPatiences * patience);
  }
  if (input.looksAhead && compareValue(placement, first) === 0 && placement.moves < input.most) {
    chains.mostMoves = Number.POSITIVE_INFINITY;
    const isNoWorse = (before: Score): boolean => placement.moves <= input.most && compareValue(placement, before) <= 0;
    const gains = yield* round(chains.work + patience);
    gains.some(({ flips, score }) => compareValue(score, first) < 0 && chains.follow(flips, isNoWorse));
  }
  return resultOf(chains);
}

interface Found extends Chain {
  /** For each of its nodes, whether it was a monitor. */
  readonly was: readonly number[];
}

/** Finds improving chains of growing length: unguided, towards `goal`, and undoing moves. Best per move first. */
function* gainsOf(chains: Chains, goal: Uint8Array, random: Random, end: number, millisLeft: Clock): Work<Found[]> {
  const { placement, mostMoves: most } = chains;
  const { occupied, problem } = placement;
  chains.survey();
  const guide = placement.moves > most ? problem.from : goal;
  const apart = nodesWhere(occupied.length, (node) => occupied[node] !== guide[node]);
  const others = nodesWhere(occupied.length, (node) => occupied[node] || placement.lacking.size > 0);
  const found: Found[] = [];
  let pause = 0;
  // Each kind of chain gets a share of the work that is left, so a round that is cut short has tried several.
  function* tryFrom(nodes: Int32Array, length: number, towards?: Uint8Array, tries = 1): Work<void> {
    const count = Math.ceil(tries * nodes.length * Math.min(shortChain / length, 1));
    const turnEnd = chains.work + (end - chains.work) / kindWorkDivisor;
    random.shuffled(nodes);
    chains.guide = towards;
    for (let done = 0; done < count && chains.work < turnEnd; done++) {
      if (chains.work >= pause) {
        pause = chains.work + workBetweenPauses;
        yield { stage, done: found.length };
        if (millisLeft() <= 0) break;
      }
      const chain = chains.grow(nodes[done % nodes.length], length);
      if (chain) found.push({ ...chain, was: chain.flips.map((node) => occupied[node]) });
    }
    chains.guide = undefined;
  }
  const longest = Math.max(2 * Math.min(apart.length, most), 2 * shortChain);
  for (let length = 1; length <= longest && millisLeft() > 0; length = Math.max(2 * length - 1, 3)) {
    yield* tryFrom(apart, length, guide);
    yield* tryFrom(chains.moved, length, problem.from);
    if (length > 1)
      yield* tryFrom(
        chains.moved,
        length,
        undefined,
        chains.moved.length < others.length / triesIfMoved ? triesIfMoved : 1,
      );
    yield* tryFrom(others, length);
  }
  const now = placement.score();
  const perMove = ({ score }: Chain, key: "missed" | "cost"): number =>
    (score[key] - now[key]) / Math.max(score.moves - now.moves, leastMovesInRanking);
  return found.sort(
    (a, b) =>
      (now.moves > most ? a.score.moves - b.score.moves : 0) ||
      perMove(a, "missed") - perMove(b, "missed") ||
      perMove(a, "cost") - perMove(b, "cost") ||
      a.score.moves - b.score.moves,
  );
}

function take(chains: Chains, flips: readonly number[]): boolean {
  return chains.follow(flips, (before) => compare(chains.placement, before, chains.mostMoves) < 0);
}

function* chainsAt(start: Start): Work<Chains> {
  yield { stage, done: 0 };
  const observers = yield* new Reach(start).countObservers(start.first);
  return new Chains(new Placement(start, start.first.slice(), observers), new Random(start.seed));
}

function resultOf({ placement }: Chains): Nearby {
  return { ...placement.score(), occupied: placement.occupied };
}

function patienceFor({ graph }: MoveProblem): number {
  const size = graph.nodeCount + graph.arcCount;
  return Math.max(Math.min(patiencePerArcIfSmall * size, patienceIfMedium), patiencePerArcIfHuge * size);
}
