// Holds the model of peak-memory.ts against the memory at hand: refuses a graph that is too large, often long before
// all of it is read, and limits the threads, the entries and the share of a graph on Spark to what fits.
//
// A run is refused exactly when its `estimate` is more than the process may take, but for one margin, the reading
// error: what the process really holds once the graph is read, less what the model expected. `estimate` can only
// predict that part, and a run measures it. Repeated arcs add to the error, since a run is checked before they are
// merged.
import { freemem, totalmem } from "node:os";
import { ArcList } from "../../src/graph/arc-list.js";
import type { Algorithm } from "../../src/plans/solve.js";
import { freeInContainer } from "./container-memory.js";
import { badInput, failed } from "./errors.js";
import { furtherEntriesIn, type GraphSize, memoryOf, type RunShape } from "./peak-memory.js";
import { counted, grouped, megabytes } from "./phrases.js";

/** Belief propagation's messages must fit WebAssembly's 4 GB. */
export const MOST_NODES = 50_000_000;
export const MOST_ARCS = 250_000_000;

const FEWEST_LOCAL_ROWS = 100_000;
/** Below this, the system's free memory is not looked up. */
const NEGLIGIBLE_BYTES = 1e6;

/** Limits that the plugin sets for this whole process. */
export interface ResourceLimits {
  readonly bytes: number;
  readonly threads: number;
  /** How to get more than `bytes`, as the start of a sentence. */
  readonly cure: string;
  /** How to get more where the machine or the container, and not `bytes`, is the limit. */
  readonly systemCure: string;
}

let limits: ResourceLimits = {
  bytes: Number.POSITIVE_INFINITY,
  threads: Number.POSITIVE_INFINITY,
  cure: "",
  systemCure: "Free some, use a larger machine or container",
};

export function keepWithin(given: ResourceLimits): void {
  limits = given;
}

/** A list that refuses to grow past what any algorithm could solve. */
export function newArcList(isWeighted = false): ArcList {
  return new ArcList(isWeighted, (arcCount) => checkCapacity({ nodeCount: 0, arcCount }, "hybrid"));
}

/** For a graph that has been read. Throws if it is too large, and otherwise returns how many threads may work on it. */
export function checkCapacity({ nodeCount, arcCount }: GraphSize, algorithm: Algorithm): number {
  if (nodeCount > MOST_NODES || arcCount > MOST_ARCS) {
    throw badInput(
      `The graph is past domset's limit of ${grouped(MOST_NODES)} nodes and ${grouped(MOST_ARCS)} arcs, ` +
        "where an undirected edge is two. Solve it in parts, or on a cluster with `spark`.",
    );
  }
  const stillNeeded = (run: Pick<RunShape, "algorithm" | "threads">): number => {
    const { peak, afterReading } = memoryOf({ nodeCount, arcCount, ...run });
    return peak - afterReading;
  };
  const needed = stillNeeded({ algorithm });
  if (needed < NEGLIGIBLE_BYTES) return limits.threads;
  const { atHand, howToGetMore } = availableMemory();
  if (needed <= atHand) {
    const perThread = stillNeeded({ algorithm, threads: 2 }) - needed;
    return Math.min(1 + Math.floor((atHand - needed) / perThread), limits.threads);
  }
  const fitsHybrid = stillNeeded({ algorithm: "hybrid" }) <= atHand;
  const cure = fitsHybrid ? "solve it with `algorithm` hybrid, which needs less" : "solve it in parts";
  throw failed(
    `There is not enough memory for this graph: its ${counted(arcCount, "arc")} would need ${megabytes(needed)} more, ` +
      `and ${megabytes(atHand)} are at hand. ${howToGetMore}, or ${cure}.`,
  );
}

/** How many entries the set cover instance of a digraph may have. Never fewer than the digraph's own. */
export function mostEntries(digraph: GraphSize): number {
  const { nodeCount, arcCount } = digraph;
  return nodeCount + Math.max(arcCount, Math.min(arcCount + furtherEntriesIn(spareBytes(digraph)), MOST_ARCS));
}

/**
 * What is left for further entries or the provers' tables, once `auto` has what it needs for a digraph that is built.
 */
export function spareBytes({ nodeCount, arcCount }: GraphSize): number {
  const { peak, afterBuilding } = memoryOf({ nodeCount, arcCount, algorithm: "auto" });
  return Math.max(availableMemory().atHand - (peak - afterBuilding), 0);
}

/**
 * How much of a graph on Spark the client takes over: by default, rows that fill half of the memory at hand, and arcs
 * that fill the other half. Both are rounded down to powers of two, so that a little more free memory changes no set.
 */
export function localCapacity(maxLocalArcs: number | undefined): { arcs: number; rows: number } {
  const half = availableMemory().atHand / 2;
  const peakOf = (nodeCount: number, arcCount: number): number =>
    memoryOf({ nodeCount, arcCount, algorithm: "auto", source: "spark" }).peak;
  const within = (peakWithOne: number, most: number): number =>
    Math.min(2 ** Math.floor(Math.log2(half / (peakWithOne - peakOf(0, 0)))), most);
  // A row is a node that must be observed. It counts as two nodes, since as many again may only observe.
  const rows = within(peakOf(2, 0), MOST_NODES / 2);
  if (maxLocalArcs === undefined) return { arcs: within(peakOf(0, 1), MOST_ARCS), rows };
  return {
    arcs: Math.min(maxLocalArcs, MOST_ARCS),
    rows: Math.min(Math.max(2 * maxLocalArcs, FEWEST_LOCAL_ROWS), MOST_NODES / 2),
  };
}

function availableMemory(): { atHand: number; howToGetMore: string } {
  const held = process.memoryUsage.rss();
  // Only Linux counts as free what it would give up from its caches.
  const free = process.platform === "linux" ? freemem() : totalmem() - held;
  const inSystem = Math.min(free, (process.constrainedMemory() || Number.POSITIVE_INFINITY) - held, freeInContainer());
  const allowed = limits.bytes - held;
  return {
    atHand: Math.max(Math.min(inSystem, allowed), 0),
    howToGetMore: allowed < inSystem ? limits.cure : limits.systemCure,
  };
}
