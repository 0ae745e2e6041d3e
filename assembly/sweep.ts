// One sweep of belief propagation, four columns at a time. This is AssemblyScript, which the build compiles to
// WebAssembly. src/set-cover/decimation/belief-propagation.ts lays out the memory, and docs/method.md has the
// equations.

/** Bytes in a step, which holds one entry from each of four columns: four row addresses, then four messages. */
const STEP: usize = 32;
/**
 * Bytes in a group, which describes four columns: their weights, their odds, then the address at which their steps end.
 */
const GROUP: usize = 48;

function scale(row: usize, factor: f32): void {
  store<f32>(row, load<f32>(row) * factor);
}

/** `groups`, `steps` and `scratch` are byte addresses. Each message keeps the share `damping` of its last value. */
export function sweep(groups: usize, groupCount: i32, steps: usize, scratch: usize, damping: f32): void {
  const one = f32x4.splat(1);
  // Rounding may carry a chance past 1, and products at a hub underflow. These keep every number finite and positive.
  const leastSpare = f32x4.splat(1e-6);
  const leastProduct = f32x4.splat(1e-36);
  const mostOdds = f32x4.splat(1e6);
  const kept = f32x4.splat(damping);
  const fresh = f32x4.splat(1 - damping);
  let first = steps;
  for (let group = groups, last = groups + GROUP * groupCount; group < last; group += GROUP) {
    const end = load<usize>(group, 32);
    let product = one;
    for (let step = first, saved = scratch; step < end; step += STEP, saved += 16) {
      let uncovered = v128.load32_zero(load<usize>(step));
      uncovered = v128.load32_lane(load<usize>(step, 4), uncovered, 1);
      uncovered = v128.load32_lane(load<usize>(step, 8), uncovered, 2);
      uncovered = v128.load32_lane(load<usize>(step, 12), uncovered, 3);
      const spare = f32x4.pmax(f32x4.sub(one, f32x4.mul(uncovered, v128.load(step, 16))), leastSpare);
      v128.store(saved, spare);
      product = f32x4.mul(product, spare);
    }
    const odds = f32x4.div(v128.load(group), f32x4.pmax(product, leastProduct));
    v128.store(group, odds, 16);
    for (let step = first, saved = scratch; step < end; step += STEP, saved += 16) {
      // Read before any row is written, so that the loads need not wait for the stores.
      const rowA = load<usize>(step);
      const rowB = load<usize>(step, 4);
      const rowC = load<usize>(step, 8);
      const rowD = load<usize>(step, 12);
      const before = v128.load(step, 16);
      const wanted = f32x4.add(one, f32x4.pmin(f32x4.mul(odds, v128.load(saved)), mostOdds));
      const factor = f32x4.add(kept, f32x4.div(f32x4.mul(fresh, before), wanted));
      v128.store(step, f32x4.div(before, factor), 16);
      scale(rowA, f32x4.extract_lane(factor, 0));
      scale(rowB, f32x4.extract_lane(factor, 1));
      scale(rowC, f32x4.extract_lane(factor, 2));
      scale(rowD, f32x4.extract_lane(factor, 3));
    }
    first = end;
  }
}
