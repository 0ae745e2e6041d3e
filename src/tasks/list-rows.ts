// Turns the rules into rows of a set cover instance. A target's row lists the nodes that may be occupied to observe it.
import type { Digraph } from "../graph/digraph.js";
import { Reach } from "../problem/reach.js";
import type { Problem } from "../problem/rules.js";
import type { Rows } from "../set-cover/model/instance.js";
import { sharedIntegers } from "../util/shared-arrays.js";
import { TUNING } from "../util/tuning.js";
import type { Work } from "../util/work.js";
import { hubsOf, inFairOrder } from "./hubs.js";

const { sampledRows, arcsBetweenPauses } = TUNING.rowGeneration;

/** Packs a row's length and its node into one sort key. It exceeds any node, and its square is a safe integer. */
const KEY_BASE = 2 ** 26;

export const NO_ROWS: Rows = { start: new Int32Array(1), nodes: new Int32Array(0) };

/** Those of `targets` that have fewer observers than they need, among the required nodes and `occupied`. */
export function* lackingTargets(
  request: Problem & { occupied: Uint8Array; targets: Int32Array; demands: Int32Array },
): Work<Int32Array> {
  const { occupied, targets, demands } = request;
  const { required, minObservers = 1 } = request.rules;
  yield { stage: "Applying the rules", done: 0 };
  const monitors = required ? occupied.map((flag, node) => flag | required[node]) : occupied;
  const observers = yield* new Reach(request).countObservers(monitors, minObservers);
  return targets.filter((node) => observers[node] < demands[node]);
}

export interface RowRequest extends Problem {
  /** The targets to list. Each needs an observer beyond the required nodes, and can have one. */
  readonly targets: Int32Array;
  /** The new rows follow these. */
  readonly earlier: Rows;
  /** Listing ends once it has added this many entries. */
  readonly allowance: number;
  /** If the rows that lead through hubs have more entries than this, only a sample of half as many is listed. */
  readonly hubAllowance: number;
  /** All the targets are to be observed, so a row that others imply need not be listed. */
  readonly isCovering: boolean;
}

export interface Listing {
  readonly rows: Rows;
  /** The target of each new row. */
  readonly listed: Int32Array;
  /** Estimated entries of the rows that did not fit, without those of `unsampled`. 0 if all did. */
  readonly entriesLeftOut: number;
  /** About how many of the new entries are in rows that lead through hubs. */
  readonly hubEntries: number;
  /** The targets of such rows that the sample left out, and an estimate of their entries. */
  readonly unsampled: Int32Array;
  readonly unsampledEntries: number;
}

/** Lists rows, the shortest first, since they are the likeliest to imply the others. */
export function* listRows(request: RowRequest): Work<Listing> {
  const { graph, rules, earlier, allowance, hubAllowance } = request;
  const { minObservers = 1 } = rules;
  const reach = new Reach(request);
  const skipsImplied = request.isCovering && minObservers === 1 && reach.isSelfObserving;
  const wanted = skipsImplied ? withoutImplied(request, reach) : request.targets;
  const targets = reach.isJustArcs ? wanted : shortestFirst(graph, wanted);
  const hubOf = !reach.isJustArcs && Number.isFinite(hubAllowance) ? reach.nearestHubs(hubsOf(graph)) : undefined;
  const behindHubs = hubOf ? targets.filter((node) => hubOf[node] >= 0) : NO_ROWS.nodes;
  const hubEntries = estimateEntries(reach, behindHubs);
  if (!hubOf || hubEntries <= hubAllowance) {
    const { rows, rest } = yield* appendRows(request, earlier, targets, allowance, reach);
    return {
      rows,
      listed: targets.subarray(0, targets.length - rest.length),
      entriesLeftOut: estimateEntries(reach, rest),
      hubEntries,
      unsampled: NO_ROWS.nodes,
      unsampledEntries: 0,
    };
  }
  const inOrder = inFairOrder(behindHubs, hubOf, (node) => walksTo(graph, node));
  const sample = yield* appendRows(request, earlier, inOrder, Math.ceil(hubAllowance / 2), reach);
  const others = targets.filter((node) => hubOf[node] < 0);
  const { rows, rest } = yield* appendRows(request, sample.rows, others, allowance, reach);
  return {
    rows,
    listed: joined(
      inOrder.subarray(0, inOrder.length - sample.rest.length),
      others.subarray(0, others.length - rest.length),
    ),
    entriesLeftOut: estimateEntries(reach, rest),
    hubEntries: sample.rows.nodes.length - earlier.nodes.length,
    unsampled: sample.rest,
    unsampledEntries: estimateEntries(reach, sample.rest),
  };
}

/** `rest` are the targets that did not fit the allowance. */
function* appendRows(
  { graph, rules }: Problem,
  earlier: Rows,
  targets: Int32Array,
  allowance: number,
  reach: Reach,
): Work<{ rows: Rows; rest: Int32Array }> {
  const { required, forbidden, minObservers = 1 } = rules;
  const backwards = reach.backwards();
  const start = sharedIntegers(earlier.start.length + targets.length);
  start.set(earlier.start);
  const demands = minObservers > 1 ? sharedIntegers(start.length - 1) : undefined;
  demands?.set(earlier.demands ?? []);
  const limit = earlier.nodes.length + allowance;
  let nodes = earlier.nodes;
  let used = nodes.length;
  let done = 0;
  for (let pause = 0; done < targets.length && used < limit; done++) {
    if (reach.work >= pause) {
      pause = reach.work + arcsBetweenPauses;
      yield { stage: "Applying the rules", done, total: targets.length };
    }
    const count = backwards.from(targets[done]);
    if (used + count > nodes.length) {
      const larger = sharedIntegers(Math.min(Math.max(2 * used, graph.nodeCount + graph.arcCount), limit) + count);
      larger.set(nodes);
      nodes = larger;
    }
    let wantedCount = minObservers;
    for (let place = 0; place < count; place++) {
      const node = backwards.nodes[place];
      if (required?.[node]) wantedCount--;
      else if (!forbidden?.[node]) nodes[used++] = node;
    }
    const row = earlier.start.length - 1 + done;
    start[row + 1] = used;
    if (demands) demands[row] = Math.min(wantedCount, used - start[row]);
  }
  const rowCount = earlier.start.length - 1 + done;
  const rows = {
    start: start.subarray(0, rowCount + 1),
    nodes: nodes.subarray(0, used),
    demands: demands?.subarray(0, rowCount),
  };
  return { rows, rest: targets.subarray(done) };
}

/** A target without a predecessor must be a monitor itself, so the targets that it observes need no rows. */
function withoutImplied({ graph, targets }: RowRequest, reach: Reach): Int32Array {
  const { start } = graph.predecessors;
  const sources = targets.filter((node) => start[node] === start[node + 1]);
  return joined(sources, reach.beyond(sources, targets));
}

function joined(one: Int32Array, other: Int32Array): Int32Array {
  const both = new Int32Array(one.length + other.length);
  both.set(one);
  both.set(other, one.length);
  return both;
}

function shortestFirst(graph: Digraph, targets: Int32Array): Int32Array {
  const keys = new Float64Array(targets).map((node) => Math.min(walksTo(graph, node), KEY_BASE) * KEY_BASE + node);
  return new Int32Array(keys.sort().map((key) => key % KEY_BASE));
}

/** Counts the walks of up to two arcs that end in a node, as a cheap estimate of the length of its row. */
function walksTo({ predecessors: { start, nodes } }: Digraph, node: number): number {
  let walks = 0;
  for (let arc = start[node]; arc < start[node + 1]; arc++) walks += 1 + start[nodes[arc] + 1] - start[nodes[arc]];
  return walks;
}

/** From a sample. It errs upwards, as it counts the target itself and the required and forbidden nodes. */
function estimateEntries(reach: Reach, targets: Int32Array): number {
  if (targets.length === 0) return 0;
  let entries = 0;
  for (let sample = 0.5; sample < sampledRows; sample++) {
    const target = targets[Math.floor((sample / sampledRows) * targets.length)];
    entries += reach.observersOf(target).length + (reach.isSelfObserving ? 0 : 1);
  }
  return Math.ceil((entries / sampledRows) * targets.length);
}
