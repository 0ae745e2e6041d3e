// Branch and bound with Lagrangian bounds and fixing by reduced cost at each node (Beasley, 1987; Balas and Carrera,
// 1996). A node takes its parent's multipliers some subgradient steps further, along a deflected direction (Camerini,
// Fratta and Maffioli, 1975), and averages the steps' solutions as the volume algorithm does (Barahona and Anbil,
// 2000).
import { sizeOf } from "../../problem/costs.js";
import type { Budget } from "../../util/budget.js";
import { TUNING } from "../../util/tuning.js";
import type { Work } from "../../util/work.js";
import type { Dual } from "../bounds/lagrangian.js";
import { FREE, IN, OUT } from "../model/fixing.js";
import type { Incumbent } from "../model/incumbent.js";
import { type Cover, entryCount } from "../model/instance.js";
import { Packer, Subproblem } from "./subproblem.js";

const {
  stepsPerNode,
  deflection,
  averaging,
  firstStepLength,
  stepShortening,
  overshoot,
  growthWithGap,
  workBetweenPauses,
} = TUNING.lagrangianBranching;

/**
 * Margins for rounding, as shares of the incumbent's cost. With whole costs it is added to the threshold for pruning.
 * Fractional costs count as equal within it.
 */
const ROUNDING = { ofWhole: 1e-11, ofFractions: 1e-13 };

/** Whether `work` units might close the gap between the incumbent and the Lagrangian bound. */
export function isWithinBranching(incumbent: Incumbent, { total, unitsOfOne }: Dual, work: number): boolean {
  const gap = incumbent.gap(total / unitsOfOne + incumbent.cost - mostCostToImprove(incumbent)) + 1;
  return entryCount(incumbent.instance) * growthWithGap ** gap <= work;
}

/** `dual` must have the rows' multipliers. */
export function* proveByBranching(incumbent: Incumbent, dual: Dual, budget: Budget): Work<void> {
  const search = new Search(
    incumbent,
    dual.multipliers.map((units) => units / dual.unitsOfOne),
  );
  if (yield* budget.meter(search.run(), search)) incumbent.raise(incumbent.cost);
}

/** The most that a better cover can cost. */
function mostCostToImprove({ instance: { costs }, cost }: Incumbent): number {
  return (costs?.isWhole ?? true) ? cost * (1 + ROUNDING.ofWhole) - 1 : cost * (1 - ROUNDING.ofFractions);
}

class Search {
  work = 0;
  private readonly incumbent: Incumbent;
  private readonly packer: Packer;
  private readonly path: Subproblem[];
  private readonly trial: Float64Array;
  private readonly direction: Float64Array;
  private readonly covered: Int32Array;
  private usualCost = 1;

  constructor(incumbent: Incumbent, multipliers: Float64Array) {
    const { instance } = incumbent;
    this.incumbent = incumbent;
    this.packer = new Packer(instance);
    this.path = [Subproblem.of(instance, multipliers)];
    this.trial = new Float64Array(instance.rowCount);
    this.direction = new Float64Array(instance.rowCount);
    this.covered = new Int32Array(instance.rowCount);
  }

  *run(): Generator<void, true> {
    this.usualCost = this.incumbent.cost / sizeOf(this.incumbent.cover);
    for (let depth = this.enter(1) ? 1 : 0; depth > 0; yield) depth = this.advance(depth);
    return true;
  }

  private advance(from: number): number {
    let depth = from;
    for (const pause = this.work + workBetweenPauses; depth > 0 && this.work < pause; ) {
      const node = this.path[depth];
      if (node.branches === 2) depth--;
      else {
        node.states[node.pivot] = node.branches++ === 0 ? IN : OUT;
        if (this.enter(depth + 1)) depth++;
      }
    }
    return depth;
  }

  /** Builds and bounds the node at this depth. Returns whether it must be branched on. */
  private enter(depth: number): boolean {
    const { path, incumbent } = this;
    path[depth] ??= new Subproblem();
    const node = path[depth];
    this.work += path[depth - 1].entries;
    if (!this.packer.pack(path[depth - 1], node)) return false;
    if (node.rowCount === 0) {
      const cover: Cover = new Uint8Array(incumbent.cover.length);
      for (const { chosen } of path.slice(1, depth + 1)) for (const column of chosen) cover[column] = 1;
      incumbent.offer(cover);
      return false;
    }
    const highest = mostCostToImprove(incumbent) - node.spent;
    const room = highest - this.ascend(node, highest);
    if (room < 0) return false;
    this.fixAndPick(node, room);
    return true;
  }

  /** Takes subgradient steps. Returns the best bound found, and leaves that bound's multipliers in the node. */
  private ascend(node: Subproblem, highest: number): number {
    const { trial, direction, covered } = this;
    const { rowCount, columnCount, start, rows, costs, multipliers, shares } = node;
    for (let row = 0; row < rowCount; row++) {
      trial[row] = multipliers[row];
      direction[row] = 0;
    }
    const target = highest + overshoot * this.usualCost;
    let best = Number.NEGATIVE_INFINITY;
    for (let step = 0, length = firstStepLength; step < stepsPerNode && best <= highest; step++) {
      let bound = 0;
      for (let row = 0; row < rowCount; row++) {
        bound += trial[row];
        covered[row] = 0;
      }
      for (let column = 0, entry = 0; column < columnCount; column++) {
        const first = entry;
        const end = start[column + 1];
        let reduced = costs[column];
        for (; entry < end; entry++) reduced -= trial[rows[entry]];
        shares[column] *= 1 - averaging;
        if (reduced >= 0) continue;
        bound += reduced;
        shares[column] += averaging;
        for (let place = first; place < end; place++) covered[rows[place]]++;
      }
      this.work += (node.entries + 4 * (rowCount + columnCount)) / 6;
      const isBest = bound > best;
      if (isBest) best = bound;
      else length *= stepShortening;
      let norm = 1e-9;
      for (let row = 0; row < rowCount; row++) {
        if (isBest) multipliers[row] = trial[row];
        let slope = (1 - deflection) * direction[row] + deflection * (1 - covered[row]);
        if (slope < 0 && trial[row] === 0) slope = 0;
        direction[row] = slope;
        norm += slope * slope;
      }
      const factor = (length * deflection * (target - best)) / norm;
      for (let row = 0; row < rowCount; row++) {
        trial[row] += factor * direction[row];
        if (trial[row] < 0) trial[row] = 0;
      }
    }
    return best;
  }

  /**
   * Fixes the columns whose reduced cost exceeds `room`, and picks the column to branch on: one whose estimated value
   * is far from 0 and 1, and that is in many short rows.
   */
  private fixAndPick(node: Subproblem, room: number): void {
    const { columnCount, start, rows, costs, multipliers, shares, states, lengths } = node;
    let top = -1;
    // If every column gets fixed, any pivot will do.
    node.pivot = 0;
    for (let column = 0; column < columnCount; column++) {
      let reduced = costs[column];
      let weight = 0;
      for (let entry = start[column]; entry < start[column + 1]; entry++) {
        reduced -= multipliers[rows[entry]];
        weight += 1 / lengths[rows[entry]];
      }
      if (Math.abs(reduced) > room) states[column] = reduced > 0 ? OUT : IN;
      if (states[column] !== FREE) continue;
      const score = weight * weight * shares[column] * (1 - shares[column]);
      if (score <= top) continue;
      top = score;
      node.pivot = column;
    }
    node.branches = 0;
  }
}
