// The Cypher that changes tags and relationships. Names and values of properties travel as parameters.
import { OWNER } from "../../common/own-marks.js";
import { anyOf, identifier, tagProperties } from "../common/cypher.js";
import type { NodeDirectory } from "../read/directory.js";
import { earlierLabels, hasTagOrLabel, type TagScheme } from "../read/read-tags.js";
import type { Subgraph } from "../read/subgraph.js";

/** A node becomes or stays a monitor, gets the tags of any other node, or loses its tags. */
export type Kind = "monitor" | "other" | "untag";
export type Statements = Readonly<Record<Kind, string>>;
export type NodeStatements = Readonly<Record<Kind, Statement>>;

/** A node as a statement's parameter: its element id or, with keys, a list of its element id and its id. */
export function rowOf(directory: NodeDirectory, node: number): string | string[] {
  const elementId = directory.elementIdOf(node);
  return directory.keys ? [elementId, directory.ids.at(node)] : elementId;
}

/** The further parameters that a statement needs if it takes rows from `rowOf`. */
export function keyParameters({
  keys,
  keysAreRounded,
}: Pick<NodeDirectory, "keys" | "keysAreRounded">): Record<string, unknown> {
  return { keysAreRounded, keyPrefixes: keys?.prefixes ?? [] };
}

/**
 * A statement in the form that commits each change in a transaction of its own. It takes the same parameters as the
 * form for a batch. It returns a row for each change: an id, and the counts of nodes, properties, labels, created
 * relationships and deleted relationships.
 */
export interface Singly {
  /** Commits each change by itself, with `fence` before the commit. */
  cypherWith(fence: string): string;
  /** Returns the rows that `cypherWith` would, and changes nothing. */
  readonly preview: string;
}

export interface Statement {
  readonly cypher: string;
  readonly singly: Singly;
}

/** What a statement does to the labels of the nodes that it finds. */
interface NodeChange {
  readonly isNode: string;
  readonly labelling: string;
  /** A condition for each label, true if it is to change. */
  readonly wrongLabels: readonly string[];
  /** An expression that is null after the change if the node had been deleted. */
  readonly found: string;
}

const EACH_NODE = "UNWIND $groups AS group UNWIND group.rows AS row MATCH (n) WHERE";

/**
 * Each takes `$groups`: maps of `values` to set, or null to remove, and the `rows` of the nodes that get them. Each
 * returns how many nodes it found.
 */
export function writeStatements(scheme: TagScheme, writeLabel: string | undefined, subgraph: Subgraph): Statements {
  return mapValues(
    nodeChanges(scheme, writeLabel, subgraph),
    ({ isNode, labelling, found }) =>
      `${EACH_NODE} ${isNode} ${labelling} SET n += group.values RETURN count(${found})`,
  );
}

/**
 * As `writeStatements`, each with its `Singly` form. Labels are changed before properties. A label waits for whoever is
 * creating a relationship at the node, and if that deadlocks, domset holds fewer locks and so is the side that fails.
 */
export function nodeStatements(scheme: TagScheme, writeLabel: string | undefined, subgraph: Subgraph): NodeStatements {
  const together = writeStatements(scheme, writeLabel, subgraph);
  return mapValues(nodeChanges(scheme, writeLabel, subgraph), ({ isNode, labelling, wrongLabels, found }, kind) => {
    // ORDER BY makes the server find all nodes first. From then on, the outer transaction keeps their ids from being
    // reused.
    const nodes = `${EACH_NODE} ${isNode} WITH n, elementId(n) AS id, group.values AS values ORDER BY id`;
    const labels = `size([wrong IN [${wrongLabels.join(", ")}] WHERE wrong]) AS labels`;
    const rows = "RETURN id, found, found * size(keys(values)), found * labels, 0 AS created, 0 AS deleted";
    const singly: Singly = {
      cypherWith: (fence) =>
        `${nodes} CALL { WITH n, values WITH n, values, ${labels} ${labelling} SET n += values WITH n, labels ${fence} ` +
        `RETURN labels, CASE WHEN ${found} IS NULL THEN 0 ELSE 1 END AS found } IN TRANSACTIONS OF 1 ROW ${rows}`,
      preview: `${nodes} WITH id, values, 1 AS found, ${labels} ${rows}`,
    };
    return { cypher: together[kind], singly };
  });
}

function nodeChanges(scheme: TagScheme, writeLabel: string | undefined, subgraph: Subgraph): Record<Kind, NodeChange> {
  const has = (label: string): string => `n:${identifier(label)}`;
  const each = (verb: string, labels: readonly string[]): string =>
    labels.map((label) => `${verb} ${has(label)}`).join(" ");
  const current = scheme.labels.filter((label) => label === writeLabel);
  const retired = scheme.labels.filter((label) => label !== writeLabel);
  const earlier = earlierLabels(scheme);
  const isNode = isSameNode("n", "row", subgraph);
  // A node that is deleted while SET waits for its lock is still a row, but has no property to count.
  const [occupied] = tagProperties(scheme.writePrefix);
  const wasMonitor = `coalesce(${occupied}, true) <> false`;
  return {
    monitor: {
      isNode,
      labelling: `${each("SET", current)} ${each("REMOVE", retired)}`,
      wrongLabels: [...current.map((label) => `NOT ${has(label)}`), ...retired.map(has)],
      found: occupied,
    },
    other: { isNode, labelling: each("REMOVE", scheme.labels), wrongLabels: scheme.labels.map(has), found: occupied },
    untag: {
      isNode: `elementId(n) = row AND coalesce(${hasTagOrLabel(scheme)})`,
      labelling: earlier.length > 0 ? onlyIf(wasMonitor, each("REMOVE", earlier)) : "",
      wrongLabels: earlier.map((label) => `${wasMonitor} AND ${has(label)}`),
      found: "n",
    },
  };
}

function mapValues<From, To>(all: Record<Kind, From>, map: (one: From, kind: Kind) => To): Record<Kind, To> {
  return { monitor: map(all.monitor, "monitor"), other: map(all.other, "other"), untag: map(all.untag, "untag") };
}

function onlyIf(condition: string, clauses: string): string {
  return `FOREACH (_ IN CASE WHEN ${condition} THEN [1] ELSE [] END | ${clauses})`;
}

/** Takes the label off the nodes of `$givers`, and then does what `monitor` does. */
export function handoverStatement(writeLabel: string, monitor: string): string {
  const give = `UNWIND $givers AS id MATCH (old) WHERE elementId(old) = id REMOVE old:${identifier(writeLabel)}`;
  return `${give} WITH count(*) AS given ${monitor}`;
}

/**
 * Takes `$links`: maps of a `monitor` and the `rows` of its targets. MERGE, because a batch is sent again if the answer
 * to its commit is lost.
 */
export function linkStatement(type: string, subgraph: Subgraph): Statement {
  const ends =
    `UNWIND $links AS link MATCH (m) WHERE ${isSameNode("m", "link.monitor", subgraph)} ` +
    `UNWIND link.rows AS row MATCH (n) WHERE ${isSameNode("n", "row", subgraph)}`;
  const merge = `MERGE (m)-[${anyOf([type])} {${OWNER}: $prefix}]->(n)`;
  return {
    cypher: `${ends} ${merge}`,
    singly: pairByPair(`${ends} WITH m, n, [1] AS due WHERE size(${ownBetween(type)}) = 0`, merge, "count, 0"),
  };
}

/** Takes `$pairs`: lists of two element ids, and how many of the relationships between them are to stay. */
export function unlinkStatement(type: string): Statement {
  const ends =
    "UNWIND $pairs AS pair WITH DISTINCT pair MATCH (m) WHERE elementId(m) = pair[0] MATCH (n) WHERE elementId(n) = pair[1]";
  const surplus = `${ownBetween(type)}[pair[2]..]`;
  // A deletion locks its nodes only at the commit, when it holds more locks than most transactions and so would make
  // them fail in a deadlock. A MERGE that finds no match locks both at once, so a dummy relationship is merged and
  // deleted.
  const lock = `MERGE (m)-[none${anyOf([type])} {${OWNER}: ''}]->(n) DELETE none`;
  return {
    cypher: `${ends} UNWIND ${surplus} AS surplus DELETE surplus`,
    singly: pairByPair(
      `${ends} WITH m, n, ${surplus} AS due WHERE size(due) > 0`,
      `${lock} FOREACH (surplus IN due | DELETE surplus)`,
      "0, count",
    ),
  };
}

function ownBetween(type: string): string {
  return `[(m)-[r${anyOf([type])}]->(n) WHERE coalesce(r.${OWNER} = $prefix, false) | r]`;
}

/**
 * The `Singly` form for relationships, each of which must lock both its nodes. So as not to hold one while it waits for
 * the other, each pair takes three transactions: two that change nothing wait for one node each, and the third then
 * finds both free. `pairs` binds `m`, `n`, and a list `due` with an entry for each relationship.
 */
function pairByPair(pairs: string, change: string, counts: string): Singly {
  const named = `${pairs} WITH m, n, due, elementId(m) + ' ' + elementId(n) AS id ORDER BY id`;
  const rows = `RETURN id, 0 AS found, 0 AS properties, 0 AS labels, ${counts}`;
  return {
    cypherWith: (fence) =>
      `${named} UNWIND [[m], [n], []] AS awaited ` +
      `CALL { WITH m, n, due, awaited FOREACH (one IN awaited | SET one.${OWNER} = one.${OWNER}) ` +
      `WITH m, n, due WHERE size(awaited) = 0 ${change} WITH due ${fence} RETURN size(due) AS count ` +
      `} IN TRANSACTIONS OF 1 ROW ${rows}`,
    preview: `${named} WITH id, size(due) AS count ${rows}`,
  };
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
  // Inside coalesce, the other conditions cannot make the planner prefer an index to the seek by element id.
  const hasLabel = nodeLabels.length > 0 ? `${node}${anyOf(nodeLabels)} AND` : "";
  return `elementId(${node}) = ${row}[0] AND coalesce(${hasLabel} (${hasKey}), false)`;
}

/**
 * A Cypher condition: the key `value` has the id `text`. It also compares them as floats, since JavaScript writes the
 * float 30.0 as 30, and a driver that gives numbers rounds a key past 2^53.
 */
function isWrittenAs(value: string, text: string): string {
  // IS :: FLOAT would need Neo4j 5.9.
  const isRounded = `(${value} = toFloatOrNull(${value}) AND toStringOrNull(${value}) CONTAINS '.') OR $keysAreRounded`;
  return `toStringOrNull(${value}) = ${text} OR ((${isRounded}) AND toFloatOrNull(${value}) = toFloatOrNull(${text}))`;
}
