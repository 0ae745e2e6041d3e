// Who observes whom, for the solver, the report and what is written to Neo4j. The checker works that out by itself, in
// observers.ts, and must not import this file: it could then not catch a mistake here.
import { BreadthFirstSearch, nearestSources } from "../graph/breadth-first.js";
import type { Digraph } from "../graph/digraph.js";
import { DijkstraSearch } from "../graph/dijkstra.js";
import { type Arcs, limitOf } from "../graph/lengths.js";
import type { Work } from "../util/work.js";
import { observedOf, observersOf } from "./observers.js";
import type { Handled } from "./rule-entry.js";
import type { Problem, ReachRule, Rules } from "./rules.js";

/** `minimizesDistance` takes effect through `atDistance`, which sets `maxDistance`. */
type Followed = Handled<Rules, "hops" | "maxDistance" | "minimizesDistance" | "selfObserving", ReachRule>;

/** One direction of a `Reach`, for hot loops: a search allocates nothing. */
export interface ReachSearch {
  /** Starts with what the last search found, the nearest first. */
  readonly nodes: Int32Array;
  /** Returns how many nodes it has put in `nodes`. */
  from(node: number): number;
  /** Arcs read so far. */
  readonly work: number;
}

/** Speaks of all nodes alike, whether or not they are targets or may be monitors. Making one costs nothing. */
export class Reach {
  /** A monitor observes its successors and no other node, itself aside. The adjacency lists then say it all. */
  readonly isJustArcs: boolean;
  readonly isSelfObserving: boolean;
  /** No monitor observes a node that is more arcs away. For estimates only: it need not observe all that are nearer. */
  readonly mostArcs: number;
  /** On the sum of the lengths, if there is one. */
  private readonly limit: number | undefined;
  private readonly graph: Digraph;
  private readonly rules: Rules;
  private forwardSearch: ReachSearch | undefined;
  private backwardSearch: ReachSearch | undefined;

  constructor({ graph, rules }: Problem) {
    const { hops, maxDistance, selfObserving = true }: Followed = rules;
    this.isJustArcs = hops === 1 && maxDistance === undefined;
    this.limit = maxDistance === undefined ? undefined : limitOf(graph, maxDistance);
    this.isSelfObserving = selfObserving;
    this.mostArcs = hops;
    this.graph = graph;
    this.rules = rules;
  }

  /** Arcs read so far by the searches in both directions. */
  get work(): number {
    return (this.forwardSearch?.work ?? 0) + (this.backwardSearch?.work ?? 0);
  }

  /** The nodes that a monitor here observes, the nearest first. The next forward search overwrites them. */
  observedBy(monitor: number): Int32Array {
    const search = this.forwards();
    return search.nodes.subarray(0, search.from(monitor));
  }

  /** The nodes where a monitor would observe this one, the nearest first. The next backward search overwrites them. */
  observersOf(target: number): Int32Array {
    const search = this.backwards();
    return search.nodes.subarray(0, search.from(target));
  }

  /** The search behind `observedBy`. */
  forwards(): ReachSearch {
    this.forwardSearch ??= this.searchAlong(this.graph.successors);
    return this.forwardSearch;
  }

  /** The search behind `observersOf`. */
  backwards(): ReachSearch {
    this.backwardSearch ??= this.searchAlong(this.graph.predecessors);
    return this.backwardSearch;
  }

  /** Those of `nodes` that are not among `monitors`, and that none of those observes. */
  beyond(monitors: Int32Array, nodes: Int32Array): Int32Array {
    const search = this.searchAlong(this.graph.successors);
    search.fromAll(monitors);
    return nodes.filter((node) => !search.hasFound(node));
  }

  /**
   * For each node, a nearest of `hubs` that is so near that its predecessors have the node in reach, or -1. By
   * distance, that is so for those whose arc is within half the limit.
   */
  nearestHubs(hubs: Int32Array): Int32Array {
    const { successors } = this.graph;
    if (this.limit === undefined) return nearestSources(successors, hubs, this.mostArcs - 1);
    const search = new DijkstraSearch(successors as Required<Arcs>, this.limit / 2, this.mostArcs - 1, true);
    search.fromAll(hubs);
    return search.sources.map((hub, node) => (search.hasFound(node) ? hub : -1));
  }

  /**
   * For each node, how many of the flagged monitors observe it. A count may stop anywhere from `enough` up. It borrows
   * the checker's multi-source search, which is far faster than a search from each monitor.
   */
  countObservers(occupied: Uint8Array, enough?: number): Work<Int32Array> {
    return observersOf({ graph: this.graph, rules: this.rules }, occupied, enough);
  }

  /** As `countObservers`, reversed: for each node, how many of the flagged nodes a monitor there observes. */
  countObserved(isCounted: Uint8Array, enough?: number): Work<Int32Array> {
    return observedOf({ graph: this.graph, rules: this.rules }, isCounted, enough);
  }

  private searchAlong(arcs: Arcs): BreadthFirstSearch | DijkstraSearch {
    const { limit, mostArcs, isSelfObserving } = this;
    return limit === undefined
      ? new BreadthFirstSearch(arcs, mostArcs, isSelfObserving)
      : new DijkstraSearch(arcs as Required<Arcs>, limit, mostArcs, isSelfObserving);
  }
}
