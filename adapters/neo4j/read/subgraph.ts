// The part of the database that is solved, and the Cypher that follows its relationships.
import type { Orientation } from "../../../src/graph/digraph.js";
import { anyOf, identifier, isNotOwn, observing, whereFarEnd } from "../common/cypher.js";
import { isNoRecord } from "../common/run-record.js";
import { withIntegers } from "../common/values.js";
import { type KeyOptions, Keys } from "./keys.js";

export interface SubgraphOptions extends KeyOptions {
  readonly nodeLabels?: readonly string[];
  readonly relationshipTypes?: readonly string[];
  readonly reverseTypes?: readonly string[];
  readonly undirectedTypes?: readonly string[];
  readonly orientation?: Orientation;
  readonly relationshipFilter?: string;
  readonly query?: string;
  readonly nodeQuery?: string;
  readonly parameters?: Readonly<Record<string, unknown>>;
  readonly relationshipWeightProperty?: string;
}

export interface Subgraph
  extends Pick<SubgraphOptions, "relationshipFilter" | "query" | "nodeQuery" | "relationshipWeightProperty"> {
  /** Empty for all. */
  readonly nodeLabels: readonly string[];
  readonly relationshipTypes: readonly string[];
  readonly reverseTypes: readonly string[];
  readonly undirectedTypes: readonly string[];
  readonly orientation: Orientation;
  /** With whole numbers as bigints, ready to be sent. */
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly keys: Keys | undefined;
  /** What `nodeQuery` returns besides `node`. Known once the subgraph has been checked. */
  readonly nodeColumns: readonly string[];
  /** Likewise what `query` returns besides `source` and `target`. */
  readonly arcColumns: readonly string[];
}

/** The two ends of `r`. A variable in the user's filter will not have these names, and so is not bound by accident. */
export const NEAR = "`near end`";
export const FAR = "`far end`";

export function subgraphOf(options: SubgraphOptions): Subgraph {
  const {
    reverseTypes = [],
    undirectedTypes = [],
    orientation = "natural",
    relationshipFilter,
    query,
    nodeQuery,
  } = options;
  // As in GDS, `*` stands for every label or type.
  const unlessAll = (names: readonly string[] = []): readonly string[] => (names.includes("*") ? [] : names);
  return {
    nodeLabels: unlessAll(options.nodeLabels),
    relationshipTypes: unlessAll(options.relationshipTypes),
    reverseTypes,
    undirectedTypes,
    orientation,
    relationshipFilter,
    query,
    nodeQuery,
    relationshipWeightProperty: options.relationshipWeightProperty,
    parameters: withIntegers(options.parameters ?? {}) as Subgraph["parameters"],
    keys: Keys.of(options),
    nodeColumns: [],
    arcColumns: [],
  };
}

/**
 * Whether some types have a direction of their own. If so, the reader gives each arc its final direction. Otherwise
 * arcs are read as stored, and oriented afterwards.
 */
export function hasOwnDirections({ reverseTypes, undirectedTypes }: Subgraph): boolean {
  return reverseTypes.length + undirectedTypes.length > 0;
}

/** What `r` must meet besides its type. A type that is named has been checked not to be domset's own. */
export function relationshipConditions({ relationshipTypes, relationshipFilter }: Subgraph): string[] {
  return [
    ...(relationshipTypes.length === 0 ? [isNotOwn("r")] : []),
    ...(relationshipFilter === undefined ? [] : [asCondition(relationshipFilter)]),
  ];
}

/** The user's filter as a condition that is never null. It gets lines of its own, since it may end in a comment. */
export function asCondition(filter: string): string {
  return `CASE WHEN (\n${filter}\n) THEN true ELSE false END`;
}

/** A Cypher condition: `r` observes in this direction, and perhaps in the other too. */
export function observesIn(direction: "natural" | "reverse", subgraph: Subgraph): string {
  const { reverseTypes, undirectedTypes, orientation } = subgraph;
  const isOf = (types: readonly string[]): string => (types.length > 0 ? `(r${anyOf(types)})` : "false");
  if (orientation === direction || orientation === "undirected") {
    return direction === "natural" ? `NOT ${isOf(reverseTypes)}` : "true";
  }
  return isOf(direction === "natural" ? undirectedTypes : [...reverseTypes, ...undirectedTypes]);
}

/**
 * Cypher that binds each node `n`, and two lists with a `value` of FAR for the relationships that start at it. An arc
 * leads from `n` to each of `successors`, and from each of `predecessors` to `n`. With
 * `relationshipWeightProperty`, each entry is a pair of that value and the relationship's number.
 */
export function scanWithNeighbours(subgraph: Subgraph, value: string, ...conditions: string[]): string {
  const { nodeLabels, relationshipTypes, relationshipWeightProperty: weight } = subgraph;
  const entry = weight === undefined ? value : `[${value}, r.${identifier(weight)}]`;
  const list = (...own: string[]): string => {
    const where = whereFarEnd(FAR, nodeLabels, ...own, ...conditions, ...relationshipConditions(subgraph));
    return `[(${NEAR})${observing(relationshipTypes, "natural")}(${FAR}) ${where} | ${entry}]`;
  };
  const lists = hasOwnDirections(subgraph)
    ? `${list(observesIn("natural", subgraph))} AS successors, ${list(observesIn("reverse", subgraph))} AS predecessors`
    : `${list()} AS successors, [] AS predecessors`;
  return `MATCH (${NEAR}${anyOf(nodeLabels)}) WHERE ${isNoRecord(NEAR)} WITH ${NEAR} AS n, ${lists}`;
}
