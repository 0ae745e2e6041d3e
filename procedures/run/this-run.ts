import type { LoadedGraph, ThisRun } from "../../adapters/common/graph-source.js";
import type { Summary } from "./results.js";

export function thisRun({ properties: { values } }: LoadedGraph, summary: Summary): ThisRun {
  const { size, nodeCount, relationshipCount, targetCount, unobservedCount, configuration } = summary;
  return {
    options: configuration,
    tableProperties: values.filter(({ source }) => source === "nodes").map(({ name }) => name),
    ruleLabels: values.filter(({ kind, exists }) => kind === "label" && exists).map(({ name }) => name),
    figures: { size, nodeCount, relationshipCount, targetCount, unobservedCount },
  };
}
