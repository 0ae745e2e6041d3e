// What the run record says of how the tags were made: for `verify` and `report`, and for the queries in cypher/.

import { FORMAT_VERSION } from "../common/run-record.js";
import { isComputed } from "../read/node-query.js";
import type { SubgraphOptions } from "../read/subgraph.js";
import type { CoverOptions, SolvedRun } from "./cover.js";
import type { Properties } from "./lock.js";
import type { TagOptions } from "./ownership.js";

interface Outcome {
  readonly hasRoles: boolean;
  readonly unobservedCount: number;
  /** How many pairs there are of a monitor and another target that it observes. */
  pairCount(): number;
}

/** `options` are as the user gave them. `types` are all under which the prefix may have relationships from now on. */
export function describe(
  options: SubgraphOptions & TagOptions,
  solved: CoverOptions & Pick<SolvedRun, "subgraph" | "fromTable">,
  types: readonly string[],
  { hasRoles, unobservedCount, pairCount }: Outcome,
): Properties {
  const { subgraph, orientation, hops, targetProperty, targetLabels = [], fromTable } = solved;
  const { minObservers, selfObserving, independent, connected } = solved;
  const { nodeLabels, relationshipTypes, reverseTypes, undirectedTypes, keys } = subgraph;
  const byLabel = keys?.all.filter(({ label }) => label !== undefined) ?? [];
  const tableProperties = fromTable.map(({ name }) => name);
  const targetsAreComputed =
    targetProperty !== undefined &&
    (tableProperties.includes(targetProperty) || isComputed(subgraph, { name: targetProperty, kind: "flag" }));
  return {
    formatVersion: BigInt(FORMAT_VERSION),
    options: JSON.stringify(options),
    nodeLabels,
    relationshipTypes,
    reverseTypes,
    undirectedTypes,
    orientation,
    query: options.query ?? null,
    relationshipFilter: options.relationshipFilter ?? null,
    keyProperty: options.keyProperty ?? null,
    keyLabels: byLabel.map(({ label }) => label),
    keyProperties: byLabel.map(({ property }) => property),
    hops: BigInt(hops),
    // Null removes the property that an earlier run may have left.
    minObservers: minObservers === undefined ? null : BigInt(minObservers),
    selfObserving: selfObserving ?? null,
    independent: independent ?? null,
    connected: connected ?? null,
    roles: hasRoles || null,
    targetProperty: targetProperty ?? null,
    targetLabels,
    targetsAreComputed,
    tableProperties,
    writeRelationshipType: options.writeRelationshipType ?? null,
    writeRelationshipTypes: types,
    // These counts depend on the targets, so they are stored along with them and not at the end of the run, which may
    // fail even if it changes no tag.
    unobservedCount: BigInt(unobservedCount),
    writeRelationshipCount: options.writeRelationshipType === undefined ? null : BigInt(pairCount()),
  };
}
