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

/**
 * A Cypher condition. `coalesce` keeps it from being null, and keeps the planner from starting at an index on the tag.
 */
export function isMonitor(node: string, prefix: string): string {
  return `coalesce(${node}.${identifier(tagNames(prefix)[0])} = true, false)`;
}

export function isNotOwn(relationship: string): string {
  return `${relationship}.${OWNER} IS NULL`;
}

/** The relationship pattern from a node to one that it observes, such as the middle of `(a)-[r:T]->(b)`. */
export function observing(types: readonly string[], orientation: Orientation, variable = "r"): string {
  return `${orientation === "reverse" ? "<" : ""}-[${variable}${anyOf(types)}]-${orientation === "natural" ? ">" : ""}`;
}

/**
 * A WHERE clause on the far end of `r`. The CASE makes the planner follow `r` first. On a small graph it would
 * otherwise scan for such nodes once for each row, and keep that plan while the graph grows.
 */
export function whereFarEnd(node: string, labels: readonly string[], ...conditions: string[]): string {
  const all = [...(labels.length > 0 ? [`(${node}${anyOf(labels)})`] : []), ...conditions];
  return all.length === 0 ? "" : `WHERE CASE WHEN r IS NOT NULL THEN ${all.join(" AND ")} END`;
}
