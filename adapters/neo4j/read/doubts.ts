// Finds relationships that exist but give no arc, which usually means a mistake in the options. It would otherwise go
// unnoticed: their nodes would all be monitors, and that set would be proven minimal.
import { counted, joinSome, printable, quote, quoteAll } from "../../common/phrases.js";
import { anyOf, isNotOwn } from "../common/cypher.js";
import type { Queries } from "../common/queries.js";
import { explainQueryError } from "../common/server-errors.js";
import { isSign, tokensOf } from "../common/tokens.js";
import { typesJoining } from "./names-used.js";
import type { Subgraph } from "./subgraph.js";

const RELATIONSHIPS_SAMPLED = 10_000;
const PATTERNS_SHOWN = 8;

export function noArcs(nodeCount: number): string {
  return `The subgraph has ${counted(nodeCount, "node")} but no arcs, so each can observe only itself.`;
}

/** A message for each doubt, with its cause and its cure. */
export async function doubtsAbout(
  database: Queries,
  subgraph: Subgraph,
  { nodeCount, arcCount }: { readonly nodeCount: number; readonly arcCount: number },
): Promise<string[]> {
  if (nodeCount === 0) return [];
  return [
    ...(await nullFilter(database, subgraph)),
    ...(await (arcCount === 0
      ? missedRelationships(database, subgraph, nodeCount)
      : typesWithoutArcs(database, subgraph))),
  ];
}

/**
 * For a subgraph without arcs. That is no doubt if it has one node, its nodes have no relationships, or its query
 * follows none.
 */
async function missedRelationships(database: Queries, subgraph: Subgraph, nodeCount: number): Promise<string[]> {
  const { nodeLabels, relationshipTypes, relationshipFilter, query } = subgraph;
  if (nodeCount === 1 || (query !== undefined && !tokensOf(query).some((token) => isSign(token, "-")))) return [];
  const linked = `MATCH (a${anyOf(nodeLabels)})-[r]-(b) WHERE a <> b AND ${isNotOwn("r")} RETURN 1 LIMIT 1`;
  if ((await database.ask(linked)).records.length === 0) return [];
  const choices =
    query === undefined
      ? ["`nodeLabels`", "`relationshipTypes`", ...(relationshipFilter ? ["`relationshipFilter`"] : [])]
      : ["`query`"];
  const cure = `Check ${choices.join(", ").replace(/, (?!.*, )/, " and ")}. If that is meant, give a \`query\` that returns only the nodes, with null AS target.`;
  return [`${noArcs(nodeCount)} The database has ${await joinedLabels(database, relationshipTypes)}. ${cure}`];
}

async function typesWithoutArcs(database: Queries, { nodeLabels, relationshipTypes }: Subgraph): Promise<string[]> {
  if (nodeLabels.length === 0 || relationshipTypes.length < 2) return [];
  const joining = await typesJoining(database, { nodeLabels, parameters: {} }, relationshipTypes);
  const doubts: string[] = [];
  for (const type of relationshipTypes.filter((one) => !joining.includes(one))) {
    doubts.push(
      `${quote(type)} never joins two nodes of \`nodeLabels\`, so it adds no arc. The database has ` +
        `${await joinedLabels(database, [type])}. Add the labels of both ends, or leave the type out.`,
    );
  }
  return doubts;
}

/**
 * Finds types for which the filter is always null. False is deliberate, but null most likely means a missing property.
 */
async function nullFilter(database: Queries, subgraph: Subgraph): Promise<string[]> {
  const { relationshipFilter: filter, parameters } = subgraph;
  if (filter === undefined) return [];
  const labels = anyOf(subgraph.nodeLabels);
  const cypher = `MATCH (${labels})-[r${anyOf(subgraph.relationshipTypes)}]->(${labels}) WHERE ${isNotOwn("r")}
    WITH type(r) AS type, count(CASE WHEN (\n${filter}\n) THEN 1 WHEN NOT (\n${filter}\n) THEN 0 END) AS decided
    WHERE decided = 0 RETURN type ORDER BY type`;
  const { records } = await database.read((transaction) =>
    transaction
      .run(cypher, parameters)
      .catch((error) => Promise.reject(explainQueryError(error, "relationshipFilter"))),
  );
  if (records.length === 0) return [];
  const types = quoteAll(
    records.map((record): string => record.get(0)),
    PATTERNS_SHOWN,
  );
  return [
    `\`relationshipFilter\` is null for every relationship of ${types}, so it keeps none of those. It may read a property ` +
      "that they lack, or compare values of two types. To keep a type, start the filter with r:TYPE OR. To drop it, " +
      "put the filter in coalesce(…, false).",
  ];
}

/** Such as `(:Person)-[:ACTED_IN]->(:Movie)`, the commonest first. */
async function joinedLabels(database: Queries, types: readonly string[]): Promise<string> {
  const samples = (types.length > 0 ? types.map((type) => [type]) : [[]]).map(
    (one) => `MATCH (a)-[r${anyOf(one)}]->(b) WHERE ${isNotOwn("r")} WITH a, r, b LIMIT ${RELATIONSHIPS_SAMPLED}
      RETURN labels(a) AS tail, type(r) AS type, labels(b) AS head, count(*) AS count ORDER BY count DESC, type`,
  );
  const { records } = await database.ask(samples.join(" UNION ALL "));
  const node = (labels: string[]): string => `(${labels.map((label) => `:${label}`).join("")})`;
  const patterns = records.map((record) =>
    printable(`${node(record.get(0))}-[:${record.get(1)}]->${node(record.get(2))}`),
  );
  return joinSome(patterns.slice(0, PATTERNS_SHOWN), patterns.length);
}
