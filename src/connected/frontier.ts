// Exact connected cover by dynamic programming along a path decomposition: frontier-based search (Kawahara, Inoue,
// Iwashita and Minato, 2017). It suits grids and other sparse networks, where bounds from separators are weak.
import { type Adjacency, adjacencyOf, listAt } from "../graph/csr.js";
import { meets } from "../problem/costs.js";
import type { Cover } from "../set-cover/model/instance.js";
import type { Clock } from "../util/clock.js";
import { Random } from "../util/random.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { type ConnectedCover, costsOfParts } from "./model.js";
import { type Budget, narrowOrder } from "./narrow-order.js";

const { fewestStatesPerNode, mostNodes, statesBetweenPauses } = TUNING.frontierSearch;

export interface NarrowParts {
  readonly instance: ConnectedCover;
  /** A connected cover. */
  readonly cover: Cover;
  /** States for all parts together. Each takes a few dozen bytes, and about a microsecond. */
  readonly mostStates: number;
  readonly seed: number;
}

/** Gives a cover that is a cheapest one in each part that it flags as solved. */
export function* solveNarrowParts(input: NarrowParts, millisLeft: Clock): Work<{ cover: Cover; isSolved: Uint8Array }> {
  const { instance } = input;
  const { parts, usable, links, rowsOf, rowsInPart, costs } = instance;
  const random = new Random(input.seed);
  const cover = input.cover.slice();
  const isSolved = new Uint8Array(parts.count);
  const placeOf = new Int32Array(cover.length).fill(-1);
  const budget = { statesLeft: input.mostStates };
  for (const [part, cost] of costsOfParts(instance, cover).entries()) {
    const nodes = listAt(parts.members, part).filter((node) => usable.groupOf[node] >= 0);
    if (cost === 0 || nodes.length > mostNodes || millisLeft() <= 0) continue;
    for (const [place, node] of nodes.entries()) placeOf[node] = place;
    const own = adjacencyOf(
      Array.from(nodes, (node) =>
        listAt(links, node)
          .map((other) => placeOf[other])
          .filter((place) => place >= 0),
      ),
    );
    budget.statesLeft = Math.max(budget.statesLeft, fewestStatesPerNode * nodes.length);
    const order = narrowOrder(own, budget, random)?.nodes;
    if (!order) continue;
    const steps = order.map((place) => ({
      place,
      rows: [...listAt(rowsOf, nodes[place])],
      cost: costs?.values[nodes[place]] ?? 1,
    }));
    const cheaper = yield* cheapestAlong(stepsFor(steps, own, rowsInPart[part]), cost, budget, millisLeft);
    if (!cheaper) continue;
    isSolved[part] = 1;
    if (cheaper.length > 0) for (const [step, place] of order.entries()) cover[nodes[place]] = cheaper[step] ?? 0;
  }
  return { cover, isSolved };
}

/**
 * What deciding one node does to a state. A state is text: for each node of the frontier its group, or 0 if it is not
 * chosen, and then for each open row 1 if it is covered. A row is open from its first node to its last.
 */
interface Step {
  readonly cost: number;
  /** The size of the frontier before the step, which is also the place in it that the node gets. */
  readonly width: number;
  /** Places in the frontier: the node's neighbours, and those that stay. */
  readonly neighbours: readonly number[];
  readonly staying: readonly number[];
  /** For each row that was open, and then each that opens: whether the node covers it, and whether it closes. */
  readonly rows: readonly { readonly isCovered: boolean; readonly closes: boolean }[];
  /** No row opens later. */
  readonly hasSeenAllRows: boolean;
}

function stepsFor(
  nodes: readonly { place: number; rows: number[]; cost: number }[],
  links: Adjacency,
  rowCount: number,
): Step[] {
  const stepOf = new Map(nodes.map(({ place }, step) => [place, step]));
  const lastStepOfRow = new Map(nodes.flatMap(({ rows }, step) => rows.map((row) => [row, step])));
  const seen = new Set<number>();
  let [frontier, open]: number[][] = [[], []];
  return nodes.map(({ place, rows, cost }, step) => {
    const [widened, opened] = [
      [...frontier, place],
      [...open, ...rows.filter((row) => !seen.has(row))],
    ];
    const stays = (node: number): boolean => listAt(links, node).some((other) => (stepOf.get(other) as number) > step);
    const placesWhere = (holds: (node: number) => boolean): number[] =>
      [...widened.keys()].filter((at) => holds(widened[at]));
    const own = new Set(rows);
    for (const row of rows) seen.add(row);
    frontier = widened.filter(stays);
    open = opened.filter((row) => lastStepOfRow.get(row) !== step);
    return {
      cost,
      width: widened.length - 1,
      neighbours: placesWhere((node) => listAt(links, place).includes(node)),
      staying: placesWhere(stays),
      rows: opened.map((row) => ({ isCovered: own.has(row), closes: lastStepOfRow.get(row) === step })),
      hasSeenAllRows: seen.size === rowCount,
    };
  });
}

/**
 * For each step, 1 if a cheapest cover takes its node. The list may end early, and then no later node is taken. It is
 * empty if no cover costs less than `costToBeat`, and undefined if states or time run out.
 */
function* cheapestAlong(
  steps: readonly Step[],
  costToBeat: number,
  budget: Budget,
  millisLeft: Clock,
): Work<number[] | undefined> {
  // For each step and each state after it: twice the number of the state before, plus the choice.
  const trail: Int32Array[] = [];
  let best = { cost: costToBeat, step: -1, from: 0 };
  let [states, spent] = [[""], [0]];
  for (const [index, step] of steps.entries()) {
    const numberOf = new Map<string, number>();
    const [costs, froms]: number[][] = [[], []];
    for (let from = 0; from < 2 * states.length; from++) {
      if (from % statesBetweenPauses === 0) {
        yield { stage: "Proving", done: index, total: steps.length };
        if (millisLeft() <= 0 || numberOf.size > budget.statesLeft) return undefined;
      }
      const cost = spent[from >> 1] + (from & 1) * step.cost;
      const state = meets(best.cost, cost) ? DEAD : after(states[from >> 1], step, from & 1);
      if (state === DONE) best = { cost, step: index, from };
      if (typeof state !== "string") continue;
      const number = numberOf.get(state) ?? numberOf.size;
      if (number === numberOf.size) numberOf.set(state, number);
      else if (costs[number] <= cost) continue;
      costs[number] = cost;
      froms[number] = from;
    }
    [states, spent] = [[...numberOf.keys()], costs];
    trail.push(Int32Array.from(froms));
    budget.statesLeft -= states.length;
  }
  const choices: number[] = [];
  for (let { step, from } = best; step >= 0; step--) {
    choices.push(from & 1);
    if (step > 0) from = trail[step - 1][from >> 1];
  }
  return choices.reverse();
}

/** In place of a state: the choices so far lead to no connected cover, or they are one already. */
const [DEAD, DONE] = [0, 1];

function after(
  state: string,
  { width, neighbours, staying, rows, hasSeenAllRows }: Step,
  choice: number,
): string | number {
  // The node's own group gets a number that no other has.
  const own = choice * (width + 1);
  let joined = 0;
  for (const place of neighbours) if (choice) joined |= (1 << state.charCodeAt(place)) & ~1;
  const groupAt = (place: number): number =>
    place === width || joined & (1 << state.charCodeAt(place)) ? own : state.charCodeAt(place);

  let [before, kept] = [0, 0];
  for (let place = 0; place <= width; place++) before |= (1 << groupAt(place)) & ~1;
  const codes: number[] = [];
  const met: number[] = [0];
  for (const place of staying) {
    const group = groupAt(place);
    if (!met.includes(group)) met.push(group);
    codes.push(met.indexOf(group));
    kept |= (1 << group) & ~1;
  }
  let coversAll = hasSeenAllRows;
  for (let place = 0; place < rows.length; place++) {
    const isCovered =
      (choice === 1 && rows[place].isCovered) ||
      (width + place < state.length && state.charCodeAt(width + place) === 1);
    if (!isCovered && rows[place].closes) return DEAD;
    if (!rows[place].closes) codes.push(Number(isCovered));
    coversAll &&= isCovered;
  }
  const isOneGroup = (before & (before - 1)) === 0;
  if (coversAll && isOneGroup) return DONE;
  // A group that leaves the frontier can never be joined to another.
  return kept === before ? String.fromCharCode(...codes) : DEAD;
}
