import type { AbstractGraph } from "graphology-types";
import { newArcList } from "../common/capacity.js";
import { checkNothingIsForeign } from "../common/foreign-tags.js";
import { type Context, type LoadedGraph, type Purpose, type ReadOptions, readsTags } from "../common/graph-source.js";
import { rolesComeOff, StoredTags } from "../common/tags.js";
import { arcNumbersOf, readArcs, readProperties, readTags, writeTags } from "./access.js";

export function loadGraphology(
  graph: AbstractGraph,
  options: ReadOptions & { readonly roles?: boolean; readonly overwrite?: boolean },
  purpose: Purpose,
  context: Context,
): LoadedGraph {
  const { writePrefix, wanted, overwrite, relationshipWeightProperty } = options;
  const arcs = newArcList(relationshipWeightProperty !== undefined);
  const ids = readArcs(graph, arcs, relationshipWeightProperty);
  const stored = readsTags(purpose) ? readTags(graph, ids, writePrefix) : new StoredTags();
  if (purpose.writes && !overwrite) checkNothingIsForeign(ids, stored, options);
  return {
    ids,
    arcs,
    arcNumbers: arcNumbersOf(graph),
    stored,
    properties: readProperties(graph, ids, wanted),
    async write(tags) {
      if (!tags.roles && stored.hasOwnRoles(ids.count)) context.warn(rolesComeOff(writePrefix));
      return { nodePropertiesWritten: writeTags(graph, ids, stored, tags, writePrefix) };
    },
  };
}
