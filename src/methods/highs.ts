import type { Highs, InitOptions } from "highs";
import { type Cover, type Covering, sizeOf } from "../covering/covering.js";
import type { Clock } from "../work.js";

/** HiGHS reckons in floating point. A bound is rounded up only from this far above a whole number. */
const TOLERANCE = 1e-4;

// The search has found the cover, so HiGHS's own heuristics would only delay the proof.
const SETTINGS = {
  output_flag: false,
  mip_rel_gap: 0,
  // Sizes are whole, so a bound less than 1 below is a proof.
  mip_abs_gap: 0.99,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

let loading: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  // Its types describe a CommonJS module, but an import gets the ES one.
  loading ??= import("highs").then((module) =>
    (module.default as unknown as (options?: InitOptions) => Promise<Highs>)(),
  );
  return loading;
}

/**
 * Solves a covering as an integer program, starting from `best`, which it replaces by any smaller cover that it finds.
 * Returns a lower bound. `checks` limits the work: HiGHS checks in after each round of cuts and each branch.
 */
export function boundByHighs(highs: Highs, covering: Covering, best: Cover, checks: number, millisLeft: Clock): number {
  const { rowCount: numRows, columnCount: numCols, rowsOf } = covering;
  const starts = rowsOf.start.map((entry) => entry - rowsOf.start[0]);
  const indices = rowsOf.nodes.slice(rowsOf.start[0], rowsOf.start[numCols]);
  const filled = (length: number, value: number): Float64Array => new Float64Array(length).fill(value);
  const model = highs.createModel({
    numCols,
    numRows,
    colCost: filled(numCols, 1),
    colLower: filled(numCols, 0),
    colUpper: filled(numCols, 1),
    rowLower: filled(numRows, 1),
    rowUpper: filled(numRows, highs.infinity),
    integrality: new Int32Array(numCols).fill(highs.constants.variableType.integer),
    matrix: { format: "csc", numRows, numCols, starts, indices, values: filled(indices.length, 1) },
  });
  try {
    model.options.set(SETTINGS);
    if (Number.isFinite(millisLeft())) model.options.set("time_limit", Math.max(millisLeft(), 1) / 1000);
    model.setSolution({ colValue: Float64Array.from(best) });
    let checksLeft = checks;
    model.run({
      [highs.constants.callbackType.mipInterrupt](event) {
        if (--checksLeft < 0 || millisLeft() <= 0) event.interrupt();
      },
    });
    const found = Uint8Array.from(model.getSolution().colValue, (value) => Number(value > 0.5));
    if (sizeOf(found) < sizeOf(best) && covers(found, covering)) best.set(found);
    const bound = Math.ceil(Number(model.info.get("mip_dual_bound")) - TOLERANCE);
    return bound > 0 && bound <= sizeOf(best) ? bound : 0;
  } finally {
    model.dispose();
  }
}

function covers(cover: Cover, { rowCount, columnsOf: { start, nodes } }: Covering): boolean {
  for (let row = 0; row < rowCount; row++) {
    if (!nodes.subarray(start[row], start[row + 1]).some((column) => cover[column])) return false;
  }
  return true;
}
