// What the run record says of how the tags were made: for `verify` and `report`, and for the queries in cypher/.

import type { ThisRun } from "../../common/graph-source.js";
import { NEWEST_FORMAT, USUAL_FORMAT } from "../common/run-record.js";
import { isComputed } from "../read/node-query.js";
import type { Subgraph, SubgraphOptions } from "../read/subgraph.js";
import { type CoverOptions, goesByNumbers } from "./cover.js";
import type { Properties } from "./lock.js";
import type { TagOptions } from "./ownership.js";

/**
 * Stands for `hops` where they do not tell who observes whom. The queries of 0.1.0 check no format, but fail on a text.
 * Those of 0.2.0 would take a record without `hops` for none, and not see its format.
 */
const NOT_BY_HOPS = "not by hops alone";

/**
 * `types` are all those under which the prefix may have relationships from now on. `pairCount` counts the pairs of a
 * monitor and another target that it observes.
 */
export function recordProperties(
  options: SubgraphOptions & TagOptions & CoverOptions,
  subgraph: Subgraph,
  types: readonly string[],
  { tableProperties, namesPresent, figures: { unobservedCount = 0 } }: ThisRun,
  pairCount: () => number,
): Properties {
  const { orientation, hops = 1, targetProperty, targetLabels = [] } = options;
  const { minObservers, selfObserving, independent, connected, roles } = options;
  const { nodeLabels, relationshipTypes, reverseTypes, undirectedTypes, keys } = subgraph;
  const byLabel = keys?.all.filter(({ label }) => label !== undefined) ?? [];
  const isByNumbers = goesByNumbers(options);
  const targetsAreComputed =
    targetProperty !== undefined &&
    (tableProperties.includes(targetProperty) || isComputed(subgraph, { name: targetProperty, kind: "flag" }));
  return {
    formatVersion: BigInt(isByNumbers ? NEWEST_FORMAT : USUAL_FORMAT),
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
    hops: isByNumbers ? NOT_BY_HOPS : BigInt(hops),
    // Null removes the property that an earlier run may have left.
    relationshipWeightProperty: isByNumbers ? options.relationshipWeightProperty : null,
    minObservers: minObservers === undefined ? null : BigInt(minObservers),
    selfObserving: selfObserving ?? null,
    independent: independent ?? null,
    connected: connected ?? null,
    roles: roles || null,
    targetProperty: targetProperty ?? null,
    targetLabels,
    targetsAreComputed,
    tableProperties,
    namesPresent: namesPresent.length > 0 ? namesPresent : null,
    writeRelationshipType: options.writeRelationshipType ?? null,
    writeRelationshipTypes: types,
    // These counts depend on the targets, so they are stored along with them and not at the end of the run, which may
    // fail even if it changes no tag.
    unobservedCount: BigInt(unobservedCount),
    writeRelationshipCount: options.writeRelationshipType === undefined ? null : BigInt(pairCount()),
  };
}
