// The Cypher that changes tags and relationships. Names and values of properties travel as parameters.
import { anyOf, identifier, OWNER, tagProperties } from "../common/cypher.js";
import type { NodeDirectory } from "../read/directory.js";
import { earlierLabels, hasTagOrLabel, type TagScheme } from "../read/read-tags.js";
import type { Subgraph } from "../read/subgraph.js";

export type Statements = Readonly<Record<"monitor" | "other" | "untag", string>>;

/** How a statement is told of a node: its element id, and with a key a list of that and its id. */
export function rowOf(directory: NodeDirectory, node: number): string | string[] {
  const elementId = directory.elementIdOf(node);
  return directory.keys ? [elementId, directory.ids.at(node)] : elementId;
}

/** What a statement that takes such rows also needs. */
export function keyParameters({
  keys,
  keysAreRounded,
}: Pick<NodeDirectory, "keys" | "keysAreRounded">): Record<string, unknown> {
  return { keysAreRounded, keyPrefixes: keys?.prefixes ?? [] };
}

/**
 * Each takes `$groups`: maps of `values` to set, or null to remove, and the `rows` of the nodes that get them. Each
 * returns how many nodes it found.
 */
export function writeStatements(scheme: TagScheme, writeLabel: string | undefined, subgraph: Subgraph): Statements {
  const labelling = (verb: string, labels: readonly string[]): string =>
    labels.map((label) => `${verb} n:${identifier(label)}`).join(" ");
  const statement = (isNode: string, labels: string, found: string): string =>
    `UNWIND $groups AS group UNWIND group.rows AS row MATCH (n) WHERE ${isNode} ` +
    `${labels} SET n += group.values RETURN count(${found})`;
  const current = scheme.labels.filter((label) => label === writeLabel);
  const retired = scheme.labels.filter((label) => label !== writeLabel);
  const removeAll = labelling("REMOVE", scheme.labels);
  const isNode = isSameNode("n", "row", subgraph);
  // A node that is deleted while SET waits for its lock is still a row, but has no property to count.
  const [occupied] = tagProperties(scheme.writePrefix);
  const earlier = labelling("REMOVE", earlierLabels(scheme));
  const removeOwn = earlier && `FOREACH (_ IN CASE WHEN ${occupied} = false THEN [] ELSE [1] END | ${earlier})`;
  return {
    monitor: statement(isNode, `${labelling("SET", current)} ${labelling("REMOVE", retired)}`, occupied),
    other: statement(isNode, removeAll, occupied),
    untag: statement(`elementId(n) = row AND coalesce(${hasTagOrLabel(scheme)})`, removeOwn, "n"),
  };
}

/**
 * Takes `$links`: maps of a `monitor` and the `rows` of its targets. MERGE, because a batch is sent again if the answer
 * to its commit is lost.
 */
export function linkStatement(type: string, subgraph: Subgraph): string {
  return (
    `UNWIND $links AS link MATCH (m) WHERE ${isSameNode("m", "link.monitor", subgraph)} ` +
    `UNWIND link.rows AS row MATCH (n) WHERE ${isSameNode("n", "row", subgraph)} ` +
    `MERGE (m)-[${anyOf([type])} {${OWNER}: $prefix}]->(n)`
  );
}

/** Takes `$pairs`: lists of two element ids, and how many of the relationships between them are to stay. */
export function unlinkStatement(type: string): string {
  return (
    "UNWIND $pairs AS pair WITH DISTINCT pair MATCH (m) WHERE elementId(m) = pair[0] MATCH (n) WHERE elementId(n) = pair[1] " +
    `UNWIND [(m)-[r${anyOf([type])}]->(n) WHERE coalesce(r.${OWNER} = $prefix, false) | r][pair[2]..] AS surplus DELETE surplus`
  );
}

/**
 * The element id finds the node without an index. The key, if there is one, tells it from a later node with that id.
 */
function isSameNode(node: string, row: string, { keys, nodeLabels }: Subgraph): string {
  if (!keys) return `elementId(${node}) = ${row}`;
  const id = `${row}[1]`;
  // For a node without a key this is null, which substring refuses in early releases of Neo4j 5.
  const start = "coalesce(size($keyPrefixes[key[0]]), 0)";
  const hasKey = keys.areByLabel
    ? `any(key IN [${keys.expression(node)}] WHERE ${id} STARTS WITH $keyPrefixes[key[0]] AND ` +
      `(${isWrittenAs("key[1]", `substring(${id}, ${start})`)}))`
    : isWrittenAs(keys.expression(node), id);
  // Inside coalesce, a condition cannot tempt the planner away from the seek.
  const hasLabel = nodeLabels.length > 0 ? `${node}${anyOf(nodeLabels)} AND` : "";
  return `elementId(${node}) = ${row}[0] AND coalesce(${hasLabel} (${hasKey}), false)`;
}

/** JavaScript writes the float 30.0 as 30, and a driver that gives numbers rounds a key past 2^53. */
function isWrittenAs(value: string, text: string): string {
  // IS :: FLOAT would need Neo4j 5.9.
  const isRounded = `(${value} = toFloatOrNull(${value}) AND toStringOrNull(${value}) CONTAINS '.') OR $keysAreRounded`;
  return `toStringOrNull(${value}) = ${text} OR ((${isRounded}) AND toFloatOrNull(${value}) = toFloatOrNull(${text}))`;
}
