// Why the solver refuses a problem. The procedures put these in the user's words.

/** Some targets could be observed only by forbidden nodes, or by none. */
export class UnobservableTargets extends Error {
  readonly nodes: Int32Array;

  constructor(nodes: Int32Array) {
    super("Some targets cannot be observed.");
    this.nodes = nodes;
  }
}

/** The pairs of a target and a node that could observe it are too many to hold. */
export class TooManyEntries extends Error {
  /** An estimate. */
  readonly entries: number;

  constructor(entries: number) {
    super("The set cover instance is too large.");
    this.entries = entries;
  }
}

/** Even with every node that may be a monitor, less than `minCoverage` is observed. */
export class GoalOutOfReach extends Error {
  /** The most that can be, and the targets that cannot. */
  readonly share: number;
  readonly nodes: Int32Array;

  constructor(share: number, nodes: Int32Array) {
    super("No set reaches the goal.");
    this.share = share;
    this.nodes = nodes;
  }
}

/** Under `minimizesDistance`: no set within `maxSize` was found that has a path to every target. */
export class TooFewToReachAll extends Error {
  /** It takes at least so many monitors. */
  readonly least: number;

  constructor(least: number) {
    super("The monitors are too few to reach every target.");
    this.least = least;
  }
}

/** No set keeps `independent`, or none was found. */
export class NoIndependentSet extends Error {
  readonly isProven: boolean;

  constructor(isProven: boolean) {
    super(isProven ? "There is no independent set." : "No independent set was found.");
    this.isProven = isProven;
  }
}

/** In some parts of the graph, forbidden nodes make a connected set impossible. `nodes` has one node of each. */
export class NoBackbone extends Error {
  readonly nodes: Int32Array;

  constructor(nodes: Int32Array) {
    super("There is no connected set.");
    this.nodes = nodes;
  }
}
