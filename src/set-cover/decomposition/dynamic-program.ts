// Dynamic programming on a branch decomposition, with tables that hold only the states that no other dominates.
import { grown } from "../../util/grown.js";
import { TUNING } from "../../util/tuning.js";
import type { Cover, SetCover } from "../model/instance.js";
import { type BranchTree, joinWork, WIDEST } from "./branch-tree.js";
import { Candidates } from "./candidates.js";
import { Pairing, type Side } from "./pairing.js";
import { States } from "./states.js";

const { workPerJoin, fewestStatesToRepair, repairRowBonus, costRangePerTree, workBetweenPauses } =
  TUNING.dynamicProgram;

/** Memory for a candidate in all its arrays, at worst: just after they have been doubled. */
const BYTES_PER_CANDIDATE = 128;
/** Memory for the two states that a state was made from, which the trace back needs. Also at worst. */
const BYTES_PER_STATE = 16;

/** Reusable for any number of instances, so that a small one allocates little. */
export class DynamicProgram {
  /** The sum of `joinWork` over the joins that the current `solve` has begun. */
  expectedWork = 0;
  private readonly mostCandidates: number;
  private readonly mostStates: number;
  /** The tables that wait for their join, end to end. */
  private readonly tables = new States();
  private readonly candidates = new Candidates();
  private readonly pairing = new Pairing();
  /** For each state of each join, the states of its two parts. */
  private parts = new Int32Array(1024);
  private stateCount = 0;
  private joinCount = 0;
  private instance!: SetCover;
  private tree!: BranchTree;
  /** For each row of the current join: its bit in the new boundary plus 1, or `~bit` among the rows that it closes. */
  private bitOf = new Int32Array(0);
  /** 1 for each column that has been part of a join. */
  private isTouched = new Uint8Array(0);
  private readonly targets = new Int32Array(WIDEST);

  constructor(mostBytes: number) {
    this.mostCandidates = mostBytes / 2 / BYTES_PER_CANDIDATE;
    this.mostStates = mostBytes / 2 / BYTES_PER_STATE;
  }

  /** The work done in all calls so far. */
  get work(): number {
    return this.pairing.work + this.candidates.index.work + workPerJoin * this.joinCount;
  }

  /**
   * A minimum cover, unless memory does not suffice. It pauses often, and need not be resumed. Costs must be above 0,
   * and the tree must fit, as `workOf` says.
   */
  *solve(instance: SetCover, tree: BranchTree): Generator<void, Cover | undefined> {
    const { tables } = this;
    const { left } = tree;
    this.instance = instance;
    this.tree = tree;
    this.bitOf = new Int32Array(instance.rowCount);
    this.isTouched = new Uint8Array(instance.columnCount);
    tables.size = this.stateCount = this.expectedWork = 0;
    const firstPart = new Int32Array(left.length);
    const starts: number[] = [];
    let pause = this.work + workBetweenPauses;
    for (const node of postorder(tree)) {
      if (left[node] < 0) {
        starts.push(tables.size);
        this.pushLeaf(node);
        continue;
      }
      const second = starts.pop() as number;
      const first = starts[starts.length - 1];
      this.startJoin(node, first, second);
      for (let isPaired = false; !isPaired; ) {
        isPaired = this.pairing.offerTo(this.candidates, workBetweenPauses);
        if (!isPaired) yield;
        if (!isPaired && this.candidates.size < this.mostCandidates) continue;
        const step = this.startPruning(node);
        while (!this.candidates.prune(workBetweenPauses, step)) yield;
        if (isPaired) break;
        if (this.candidates.keptCount > this.mostCandidates / 2) return undefined;
        this.candidates.compact();
      }
      if (this.stateCount + this.candidates.keptCount > this.mostStates) return undefined;
      firstPart[node] = this.stateCount;
      this.finishJoin(node, first);
      if (this.work < pause) continue;
      pause = this.work + workBetweenPauses;
      yield;
    }
    return this.traceBack(firstPart);
  }

  private pushLeaf(column: number): void {
    const width = this.tree.boundary[column].length;
    const ones = (count: number): number => (count >= 32 ? -1 : (1 << Math.max(count, 0)) - 1) | 0;
    this.tables.reserve(2);
    this.tables.push(0, 0, 0);
    if (width > 0) this.tables.push(ones(width), ones(width - 32), this.instance.costs?.values[column] ?? 1);
  }

  private startJoin(node: number, first: number, second: number): void {
    const { bitOf, pairing, tables, targets } = this;
    const { left, right, boundary } = this.tree;
    boundary[node].forEach((row, bit) => {
      bitOf[row] = bit + 1;
    });
    let closedCount = 0;
    const load = (side: Side, child: number, from: number, to: number): void => {
      if (left[child] < 0) this.isTouched[child] = 1;
      boundary[child].forEach((row, bit) => {
        if (bitOf[row] === 0) bitOf[row] = ~closedCount++;
        targets[bit] = bitOf[row] > 0 ? bitOf[row] - 1 : bitOf[row];
      });
      side.load(tables, from, to, targets);
    };
    load(pairing.one, left[node], first, second);
    load(pairing.other, right[node], second, tables.size);
    pairing.start(closedCount);
    this.candidates.clear(tables.size - first);
    this.joinCount++;
    this.expectedWork += joinWork(boundary[left[node]].length, boundary[right[node]].length, boundary[node].length);
  }

  /**
   * Picks each boundary row's repair: the column with the most boundary rows for its cost, preferring those that are in
   * no join yet. Returns the range of costs for each k-d tree.
   */
  private startPruning(node: number): number {
    const { bitOf, isTouched, candidates } = this;
    const { rowsOf, columnsOf, costs } = this.instance;
    const { repairs } = candidates.index;
    const rows = this.tree.boundary[node];
    let total = 0;
    for (let bit = 0; bit < rows.length; bit++) {
      repairs.cost[bit] = Number.POSITIVE_INFINITY;
      repairs.mustGain[bit] = 1;
      if (candidates.size < fewestStatesToRepair) continue;
      let best = 0;
      for (let entry = columnsOf.start[rows[bit]]; entry < columnsOf.start[rows[bit] + 1]; entry++) {
        const column = columnsOf.nodes[entry];
        if (isTouched[column] > repairs.mustGain[bit]) continue;
        let [low, high, count] = [0, 0, 0];
        for (let place = rowsOf.start[column]; place < rowsOf.start[column + 1]; place++) {
          const target = bitOf[rowsOf.nodes[place]] - 1;
          if (target < 0) continue;
          count++;
          if (target < 32) low |= 1 << target;
          else high |= 1 << target;
        }
        const cost = costs ? costs.values[column] : 1;
        if (isTouched[column] === repairs.mustGain[bit] && (count + repairRowBonus) / cost <= best) continue;
        best = (count + repairRowBonus) / cost;
        repairs.low[bit] = low;
        repairs.high[bit] = high;
        repairs.cost[bit] = cost;
        repairs.mustGain[bit] = isTouched[column];
      }
      total += repairs.cost[bit];
    }
    candidates.startPruning(rows.length, !costs || costs.isWhole);
    return total > 0 ? (costRangePerTree * total) / rows.length : Number.MAX_VALUE;
  }

  private finishJoin(node: number, first: number): void {
    const { tables, candidates } = this;
    const { order, keptCount, low, high, cost } = candidates;
    tables.size = first;
    tables.reserve(keptCount);
    this.parts = grown(this.parts, 2 * (this.stateCount + keptCount));
    for (let place = 0; place < keptCount; place++, this.stateCount++) {
      const state = order[place];
      tables.push(low[state], high[state], cost[state]);
      this.parts[2 * this.stateCount] = candidates.parts[2 * state];
      this.parts[2 * this.stateCount + 1] = candidates.parts[2 * state + 1];
    }
    for (const row of this.tree.boundary[node]) this.bitOf[row] = 0;
  }

  /** Reads the cover off the states, from the root down. The root has no boundary, and so only one state. */
  private traceBack(firstPart: Int32Array): Cover {
    const { left, right } = this.tree;
    const cover: Cover = new Uint8Array(this.instance.columnCount);
    for (const stack = [left.length - 1, 0]; stack.length > 0; ) {
      const state = stack.pop() as number;
      const node = stack.pop() as number;
      const at = 2 * (firstPart[node] + state);
      if (left[node] < 0) cover[node] = state;
      else stack.push(left[node], this.parts[at], right[node], this.parts[at + 1]);
    }
    return cover;
  }
}

/**
 * The nodes, children first. The wider child becomes the left one: it is solved first, when more repairs are allowed.
 */
function postorder({ left, right, boundary }: BranchTree): Int32Array {
  const order = new Int32Array(left.length);
  for (let [stack, place] = [[left.length - 1], left.length]; stack.length > 0; ) {
    const node = stack.pop() as number;
    order[--place] = node;
    if (left[node] < 0) continue;
    if (boundary[left[node]].length < boundary[right[node]].length)
      [left[node], right[node]] = [right[node], left[node]];
    stack.push(left[node], right[node]);
  }
  return order;
}
