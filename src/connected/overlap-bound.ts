// A counting bound. The links that join a cover's nodes make some rows covered twice, so it needs more nodes.
import { listAt } from "../graph/csr.js";
import { roundedUp } from "../problem/costs.js";
import type { ConnectedCover } from "./model.js";

/**
 * Any two linked nodes cover at least `overlap` rows in common. A tree of `s` nodes thus covers at most the sum of
 * their row counts, less `overlap * (s - 1)`. The least cost at which that sum reaches all rows is a fractional
 * knapsack.
 */
export function overlapBound({ parts, rowsInPart, rowsOf, usable, costs }: ConnectedCover, overlap: number): number {
  const gainOf = (node: number): number => rowsOf.start[node + 1] - rowsOf.start[node] - overlap;
  const costAt = (node: number): number => costs?.values[node] ?? 1;
  let total = 0;
  for (let part = 0; part < parts.count; part++) {
    const useful = listAt(parts.members, part).filter((node) => usable.groupOf[node] >= 0 && gainOf(node) > 0);
    let [left, cost] = [rowsInPart[part] - overlap, 0];
    for (const node of useful.sort((a, b) => costAt(a) / gainOf(a) - costAt(b) / gainOf(b))) {
      if (left <= 0) break;
      cost += costAt(node) * Math.min(left / gainOf(node), 1);
      left -= gainOf(node);
    }
    total += roundedUp(cost, costs);
  }
  return total;
}
