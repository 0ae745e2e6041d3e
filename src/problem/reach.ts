// Who observes whom, for the solver, the report and what is written to Neo4j. The checker works that out by itself, in
// observers.ts, and must not import this file: it could then not catch a mistake here.
import { BreadthFirstSearch, nearestSources } from "../graph/breadth-first.js";
import type { Digraph } from "../graph/digraph.js";
import type { Work } from "../util/work.js";
import { observedOf, observersOf } from "./observers.js";
import type { Handled } from "./rule-entry.js";
import type { Problem, ReachRule, Rules } from "./rules.js";

/** One direction of a `Reach`, for hot loops: a search allocates nothing. */
export interface ReachSearch {
  /** Starts with what the last search found, the nearest first. */
  readonly nodes: Int32Array;
  /** Returns how many nodes it has put in `nodes`. */
  from(node: number): number;
}

/** Speaks of all nodes alike, whether or not they are targets or may be monitors. Making one costs nothing. */
export class Reach {
  /** A monitor observes its successors and no other node, itself aside. The adjacency lists then say it all. */
  readonly isJustArcs: boolean;
  readonly isSelfObserving: boolean;
  /** No monitor observes a node that is more arcs away. For estimates only: it need not observe all that are nearer. */
  readonly mostArcs: number;
  private readonly graph: Digraph;
  private readonly rules: Rules;
  private forwardSearch: BreadthFirstSearch | undefined;
  private backwardSearch: BreadthFirstSearch | undefined;

  constructor({ graph, rules }: Problem) {
    const { hops, selfObserving = true }: Handled<Rules, "hops" | "selfObserving", ReachRule> = rules;
    this.isJustArcs = hops === 1;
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
    this.forwardSearch ??= new BreadthFirstSearch(this.graph.successors, this.mostArcs, this.isSelfObserving);
    return this.forwardSearch;
  }

  /** The search behind `observersOf`. */
  backwards(): ReachSearch {
    this.backwardSearch ??= new BreadthFirstSearch(this.graph.predecessors, this.mostArcs, this.isSelfObserving);
    return this.backwardSearch;
  }

  /** Those of `nodes` that are not among `monitors`, and that none of those observes. */
  beyond(monitors: Int32Array, nodes: Int32Array): Int32Array {
    return new BreadthFirstSearch(this.graph.successors, this.mostArcs, true).beyond(monitors, nodes);
  }

  /** For each node, a nearest of `hubs` that is so near that all its predecessors have the node in reach, or -1. */
  nearestHubs(hubs: Int32Array): Int32Array {
    return nearestSources(this.graph.successors, hubs, this.mostArcs - 1);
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
}
