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
