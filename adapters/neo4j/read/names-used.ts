// Finds which of the labels and types in the options occur in the subgraph, so that a later write notices if one is
// gone.
import { anyOf } from "../common/cypher.js";
import type { Queries } from "../common/queries.js";
import { namesAfter, tokensOf } from "../common/tokens.js";
import { labelsInUse } from "./check-subgraph.js";
import { typesInUse } from "./own-types.js";
import { asCondition, type Subgraph } from "./subgraph.js";

/**
 * Maps each name to whether it occurs. `cypher` is the user's, as given: any word after a colon may be a label or type,
 * and only the database can tell. `own` are the names that domset writes, which are left out since they come and go.
 */
export async function namesUsedBy(
  database: Queries,
  subgraph: Subgraph,
  cypher: readonly string[],
  own: readonly (string | undefined)[],
): Promise<Map<string, boolean>> {
  const words = cypher.flatMap((text) => namesAfter(tokensOf(text), ":", "|", "&", "!"));
  const inUse = words.length > 0 ? [...(await labelsInUse(database)), ...(await typesInUse(database))] : [];
  const types = [...subgraph.relationshipTypes, ...subgraph.reverseTypes, ...subgraph.undirectedTypes];
  const joining = await typesJoining(database, subgraph, types);
  return new Map([
    ...words.filter((word) => !own.includes(word)).map((word) => [word, inUse.includes(word)] as const),
    ...types.map((type) => [type, joining.includes(type)] as const),
  ]);
}

/** Those of `types` that have a relationship between two nodes with the labels, which passes the filter. */
export async function typesJoining(
  database: Queries,
  { nodeLabels, relationshipFilter, parameters }: Pick<Subgraph, "nodeLabels" | "relationshipFilter" | "parameters">,
  types: readonly string[],
): Promise<string[]> {
  if (types.length === 0) return [];
  const labels = anyOf(nodeLabels);
  const where = relationshipFilter === undefined ? "" : `WHERE ${asCondition(relationshipFilter)}`;
  const firsts = types.map(
    (type) => `MATCH (${labels})-[r${anyOf([type])}]->(${labels}) ${where} RETURN type(r) AS type LIMIT 1`,
  );
  const { records } = await database.read(async (transaction) =>
    transaction.run(firsts.join(" UNION ALL "), parameters),
  );
  return records.map((record): string => record.get(0));
}
