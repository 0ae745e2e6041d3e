// The one model of a run's memory. `estimate` reports its peak, and capacity.ts holds it against the memory at hand.
// It is fitted to the peak resident memory of runs, which `npm run bench` prints. Needs no Node.
//
// It leaves out the provers' tables, which have a limit of their own, and what a call of the plugin holds on Neo4j's
// heap, which Neo4j counts.
import type { Algorithm } from "../../src/plans/solve.js";
import type { Counts } from "./graph-source.js";

export interface GraphSize {
  readonly nodeCount: number;
  readonly arcCount: number;
}

export interface RunShape extends GraphSize {
  readonly algorithm: Algorithm;
  /** Of the set cover instance: the pairs of a target and a node that could observe it. Needed only with `hops`. */
  readonly entries?: number;
  /** A graphology graph counts as a file, which is the default. */
  readonly source?: keyof typeof READING;
  readonly threads?: number;
}

/** The bytes that the process holds at three moments of a run. */
export interface RunMemory {
  readonly afterReading: number;
  readonly afterBuilding: number;
  readonly peak: number;
}

interface Rate {
  readonly perNode: number;
  readonly perArc: number;
}

/** `fixed` is Node and domset's code. The rest is the ids and the list of arcs. */
const READING = {
  file: { fixed: 80e6, perNode: 50, perArc: 12 },
  /** Also the driver and its garbage, element ids, and the present tags. */
  neo4j: { fixed: 130e6, perNode: 150, perArc: 12 },
  /** For the part of a graph that the client takes over. */
  spark: { fixed: 80e6, perNode: 40, perArc: 8 },
};
const DIGRAPH: Rate = { perNode: 20, perArc: 8 };
/** Every algorithm starts with it, and the greedy ones take no more. */
const LEAF_REMOVAL: Rate = { perNode: 20, perArc: 0 };
/** For `auto` and `bpd` to solve the core. Only a run tells its size, so most of the graph is taken to be core. */
const CORE: Rate = { perNode: 70, perArc: 16 };
/** For each thread after the first to decimate or search the same core. */
const FURTHER_THREAD: Rate = { perNode: 60, perArc: 9 };
/**
 * For each entry that `hops` adds to the graph's own, which are one for each node and one for each arc. It leans above
 * the mean, since dense graphs take up to about 80, and a refusal is better than running out of memory.
 */
const BYTES_PER_FURTHER_ENTRY = 64;

export function memoryOf(run: RunShape): RunMemory {
  const { nodeCount, arcCount, algorithm, entries = 0, source = "file", threads = 1 } = run;
  const bytesAt = ({ perNode, perArc }: Rate): number => perNode * nodeCount + perArc * arcCount;
  const afterReading = READING[source].fixed + bytesAt(READING[source]);
  const afterBuilding = afterReading + bytesAt(DIGRAPH);
  const solving =
    bytesAt(LEAF_REMOVAL) +
    (algorithm === "auto" || algorithm === "bpd" ? bytesAt(CORE) : 0) +
    (threads - 1) * bytesAt(FURTHER_THREAD) +
    BYTES_PER_FURTHER_ENTRY * Math.max(entries - nodeCount - arcCount, 0);
  return { afterReading, afterBuilding, peak: afterBuilding + solving };
}

/** How many entries beyond the graph's own fit into `bytes`. */
export function furtherEntriesIn(bytes: number): number {
  return Math.floor(bytes / BYTES_PER_FURTHER_ENTRY);
}

/** What `estimate` reports: the peak with one thread, since a run starts more only where it has memory to spare. */
export function peakBytes(
  { nodeCount, relationshipCount: arcCount }: Counts,
  { algorithm, isInNeo4j }: { readonly algorithm: Algorithm; readonly isInNeo4j: boolean },
  entries = 0,
): number {
  return memoryOf({ nodeCount, arcCount, entries, algorithm, source: isInNeo4j ? "neo4j" : "file" }).peak;
}
