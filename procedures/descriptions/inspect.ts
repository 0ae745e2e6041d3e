import { warnOfArcNumbers } from "../../adapters/common/arc-weights.js";
import { badInput } from "../../adapters/common/errors.js";
import type { RawGraph } from "../../adapters/common/graph-source.js";
import type { LoadedFile } from "../../adapters/files/formats/common/interpretation.js";
import { digraphOf } from "../../adapters/threads/build.js";
import type { Digraph } from "../../src/graph/digraph.js";
import type { Procedure } from "../run/procedure.js";
import type { Inspection } from "../run/results.js";

const ARCS_SHOWN = 5;

export const inspect: Procedure<Inspection> = {
  name: "inspect",
  help: {
    description: "Show how a file is read: format, direction, columns and attributes",
    mainFlags: "--source-column --target-column --default-edge-type --nodes --json",
    examples: ["domset inspect calls.txt", "domset inspect tagged.gexf --json"],
  },
  takes: ["file", "nodes", "orientation", "relationshipWeightProperty", "minRelationshipWeight"],
  set: "new",
  profilesAttributes: true,
  checkOptions(_configuration, kind) {
    if (kind === "a file") return;
    throw badInput("inspect shows how a graph file is read. Name one, or use estimate to count another graph.");
  },
  async run({ adapter, configuration, context, warnings }) {
    const graph = (await adapter.load({ ...configuration, wanted: [] }, inspect, context)) as LoadedFile;
    try {
      const { inputFormat, direction, columns, attributes = [], properties, notes = [], arcNumbers = [] } = graph;
      // A name by itself is of use here, since it shows the weights.
      if (!graph.arcs.isWeighted) warnOfArcNumbers(arcNumbers, {}, context);
      const firstArcs = firstArcsOf(graph);
      const digraph = await digraphOf(graph, configuration, context);
      return {
        inputFormat,
        direction: direction.type,
        directionReason: direction.reason,
        ...(columns && { columns }),
        nodeCount: digraph.nodeCount,
        relationshipCount: digraph.arcCount,
        isolatedCount: isolatedCountOf(digraph),
        firstArcs,
        arcNumbers,
        attributes,
        labels: properties.labels ?? [],
        notes,
        warnings,
        configuration,
      };
    } finally {
      await graph.close?.();
    }
  },
};

function firstArcsOf({ ids, arcs }: RawGraph): Inspection["firstArcs"] {
  const [ends] = arcs.blocks();
  return Array.from({ length: Math.min(ends.length / 2, ARCS_SHOWN) }, (_, arc) => ({
    source: ids.at(ends[2 * arc]),
    target: ids.at(ends[2 * arc + 1]),
    ...(arcs.isWeighted && { weight: arcs.weights()[arc] }),
  }));
}

function isolatedCountOf({ nodeCount, successors, predecessors }: Digraph): number {
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    if ([successors, predecessors].every(({ start }) => start[node] === start[node + 1])) count++;
  }
  return count;
}
