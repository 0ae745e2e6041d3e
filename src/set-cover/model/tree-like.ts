// A sampling test of whether an instance is locally tree-like.
import type { Random } from "../../util/random.js";
import { TUNING } from "../../util/tuning.js";
import { entryCount, type SetCover } from "./instance.js";

const { samples, reachPerRootOfLines, leastReachInLines, mostCyclesPerSample, fewestEntriesToBeLarge } =
  TUNING.treeLike;

/** Such an instance has a large treewidth and a weak lower bound, so no prover suits it. */
export function isLargeAndTreeLike(instance: SetCover, random: Random): boolean {
  return entryCount(instance) >= fewestEntriesToBeLarge && isTreeLike(instance, random);
}

/**
 * Whether short cycles are as rare as in a random graph, where belief propagation leaves local search nothing to find.
 * It searches breadth-first from random rows, and stops so early that in a random graph it would seldom meet a row or
 * column twice.
 */
export function isTreeLike(instance: SetCover, random: Random): boolean {
  const { rowCount, columnCount, rowsOf, columnsOf } = instance;
  const lines = Math.min(rowCount, columnCount);
  // A cycle cannot show before a row and a few of its columns have been read.
  const reach = Math.max(Math.sqrt(lines) * reachPerRootOfLines, (leastReachInLines * entryCount(instance)) / lines);
  let cycles = 0;
  for (let sample = 0; sample < samples; sample++) {
    // Each line that was met, with the one that led to it. A column is stored as `~column`.
    const cameFrom = new Map<number, number | undefined>([[random.below(rowCount), undefined]]);
    let steps = 0;
    for (const [line, parent] of cameFrom) {
      const { start, nodes } = line >= 0 ? columnsOf : rowsOf;
      const index = line >= 0 ? line : ~line;
      for (let entry = start[index]; entry < start[index + 1] && steps < reach; entry++, steps++) {
        const next = line >= 0 ? ~nodes[entry] : nodes[entry];
        if (!cameFrom.has(next)) cameFrom.set(next, line);
        else if (next !== parent) cycles++;
      }
    }
  }
  return cycles < samples * mostCyclesPerSample;
}
