import type { Orientation } from "../../../src/graph/digraph.js";
import { OWNER } from "../../common/own-marks.js";
import { tagNames } from "../../common/tags.js";

/**
 * A label, type or property name as Cypher text. The server turns `\u0060` into a backtick before it parses,
 * so doubling backticks is not enough: each backslash is written as an escape too, which is decoded only once.
 */
export function identifier(name: string): string {
  return `\`${name.replaceAll("`", "``").replaceAll("\\", "\\u005C")}\``;
}

/** `:A|B`, or "" for any label or type. */
export function anyOf(names: readonly string[]): string {
  return names.length === 0 ? "" : `:${names.map(identifier).join("|")}`;
}

/** The tags of the node `n`, in the order of `TagValues`. */
export function tagProperties(prefix: string, withRole = false): string[] {
  return tagNames(prefix, withRole).map((name) => `n.${identifier(name)}`);
}

/** A condition that is never null, and that no index tempts the planner to start from. */
export function isMonitor(node: string, prefix: string): string {
  return `coalesce(${node}.${identifier(tagNames(prefix)[0])} = true, false)`;
}

export function isNotOwn(relationship: string): string {
  return `${relationship}.${OWNER} IS NULL`;
}

/** What stands between a node and one that it observes, as in `(a)-[:T]->(b)`. */
export function observing(types: readonly string[], orientation: Orientation, variable = "r"): string {
  return `${orientation === "reverse" ? "<" : ""}-[${variable}${anyOf(types)}]-${orientation === "natural" ? ">" : ""}`;
}

/**
 * A WHERE clause for the far end of `r`, which cannot be tested before that is followed. On a small graph the
 * planner would else scan for such nodes once for each row, and keep that plan while the graph grows.
 */
export function whereFarEnd(node: string, labels: readonly string[], ...conditions: string[]): string {
  const all = [...(labels.length > 0 ? [`(${node}${anyOf(labels)})`] : []), ...conditions];
  return all.length === 0 ? "" : `WHERE CASE WHEN r IS NOT NULL THEN ${all.join(" AND ")} END`;
}
