// Refuses a graph that is too large as soon as that is known, which is often long before all of it is read.
import { freemem, totalmem } from "node:os";
import { ArcList } from "../src/arc-list.js";
import { badInput, failed } from "./errors.js";
import { counted, grouped } from "./phrases.js";

/** Belief propagation's messages must fit WebAssembly's 4 GB. */
export const MOST_NODES = 50_000_000;
export const MOST_ARCS = 250_000_000;

/** Beyond what the list of arcs and the ids take. A graph that leaf removal solves needs little more than this. */
const LEAST_NEED = { perNode: 30, perArc: 8 };
/** What `auto` and `bpd` need when all of the graph is core. */
const MOST_NEED = { perNode: 130, perArc: 32 };

/** The bytes that this process could still take. */
export function memoryAtHand(): number {
  const held = process.memoryUsage.rss();
  // Only Linux counts as free what it would give up from its caches.
  const free = process.platform === "linux" ? freemem() : totalmem() - held;
  return Math.min(free, (process.constrainedMemory() || Number.POSITIVE_INFINITY) - held);
}

/** A list that refuses to grow past what could be solved. */
export function newArcList(): ArcList {
  return new ArcList((count) => checkCapacity(0, count));
}

export function checkCapacity(nodeCount: number, arcCount: number, need = LEAST_NEED): void {
  if (nodeCount > MOST_NODES || arcCount > MOST_ARCS) {
    throw badInput(
      `The graph is past domset's limit of ${grouped(MOST_NODES)} nodes and ${grouped(MOST_ARCS)} arcs, ` +
        "where an undirected edge is two. Solve it in parts.",
    );
  }
  const bytes = need.perNode * nodeCount + need.perArc * arcCount;
  if (bytes < 1e6) return;
  const atHand = memoryAtHand();
  if (bytes <= atHand) return;
  const megabytes = (count: number): string => `${grouped(Math.max(Math.round(count / 1e6), 0))} MB`;
  const cure =
    need === LEAST_NEED ? "or solve the graph in parts" : "or set `algorithm` to hybrid, which needs far less";
  throw failed(
    `There is not enough memory: ${counted(arcCount, "arc")} would need ${megabytes(bytes)} more, and ` +
      `${megabytes(atHand)} are at hand. Free some, use a larger machine, ${cure}.`,
  );
}

export function checkCapacityToSearch(nodeCount: number, arcCount: number): void {
  checkCapacity(nodeCount, arcCount, MOST_NEED);
}
