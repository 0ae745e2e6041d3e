// What inspect found, for a person.
import { counted, grouped, quote, quoteAll } from "../adapters/common/phrases.js";
import type { Inspection } from "../procedures/index.js";
import { withFlagNames } from "./flags.js";

const MOST_LISTED = 30;

export function describeInspection(inspection: Inspection): string[] {
  const { inputFormat, direction, directionReason, columns, firstArcs, arcNumbers, labels, notes } = inspection;
  const { orientation, minRelationshipWeight: least } = inspection.configuration;
  const isolated = inspection.isolatedCount > 0 ? ` (${grouped(inspection.isolatedCount)} without an arc)` : "";
  const arrow = direction === "undirected" ? "--" : "->";
  const turned = orientation === "natural" ? "" : ` The counts are for --orientation ${orientation}.`;
  const strong = least === undefined ? "" : ` with a number of at least ${least}`;
  return [
    [`Format: ${inputFormat}.`, ...notes.map(withFlagNames)].join(" "),
    `Direction: ${direction}, because ${withFlagNames(directionReason)}.${turned}`,
    ...(columns ? [`Columns: ${describeColumns(columns)}.`] : []),
    `Graph: ${counted(inspection.nodeCount, "node")}${isolated} and ${counted(inspection.relationshipCount, "arc")}${strong}` +
      (direction === "directed" ? "." : ", where an undirected edge is two."),
    ...(firstArcs.length > 0 ? ["First arcs:"] : []),
    ...firstArcs.map(
      ({ source, target, weight }) =>
        `  ${quote(source)} ${arrow} ${quote(target)}${weight === undefined ? "" : `: ${weight}`}`,
    ),
    ...(arcNumbers.length > 0 ? [`Numbers on the arcs: ${quoteAll(arcNumbers, MOST_LISTED)}.`] : []),
    ...describeAttributes(inspection),
    ...(labels.length > 0 ? [`Labels: ${quoteAll(labels, MOST_LISTED)}.`] : []),
  ];
}

function describeColumns(columns: NonNullable<Inspection["columns"]>): string {
  return Object.entries(columns)
    .map(([role, column]) => `${role} ${typeof column === "number" ? column : quote(column)}`)
    .join(", ");
}

function describeAttributes({ attributes }: Inspection): string[] {
  if (attributes.length === 0) return ["Node attributes: none. A table can add some: see --nodes."];
  const lines = attributes
    .slice(0, MOST_LISTED)
    .map(
      ({ name, nodeCount, usableAs, example }) =>
        `  ${quote(name)}: on ${counted(nodeCount, "node")}, such as ${quote(example)}; usable as ${usableAs.join(", ")}`,
    );
  if (attributes.length > MOST_LISTED)
    lines.push(`  and ${grouped(attributes.length - MOST_LISTED)} more; --json lists all.`);
  return ["Node attributes:", ...lines];
}
