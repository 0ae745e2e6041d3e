import type { Driver } from "neo4j-driver";
import { badInput } from "../errors.js";
import type { Context, LoadedGraph, Purpose, Written } from "../home.js";
import { quote } from "../phrases.js";
import { StoredTags, type Tags, tagNames } from "../tags.js";
import { Database } from "./database.js";
import { locateNodes } from "./locate.js";
import { pullByLabels, pullByQuery } from "./pull.js";
import { checkLabelIsFree, readTags, type TagsInDatabase } from "./read-tags.js";
import { checkSubgraph, type Subgraph } from "./subgraph.js";
import { type WriteOptions, writeTags } from "./write-tags.js";

export interface Neo4jOptions extends Partial<Subgraph>, WriteOptions {
  readonly database?: string;
}

export async function loadNeo4j(
  driver: Driver,
  options: Neo4jOptions,
  purpose: Purpose,
  context: Context,
): Promise<LoadedGraph> {
  const { query, keyProperty, writePrefix, writeLabel } = options;
  const subgraph: Subgraph = {
    nodeLabels: unlessAll(options.nodeLabels),
    relationshipTypes: unlessAll(options.relationshipTypes),
    query,
    keyProperty,
  };
  if (options.database?.toLowerCase() === "system") {
    throw badInput('The "system" database holds no graph. Set `database` to one that does.');
  }
  if (purpose === "write") checkWriteSparesSubgraph(subgraph, options);
  const database = new Database(driver, options.database, context.signal);
  await checkSubgraph(database, subgraph, context);
  if (purpose === "write" && writeLabel !== undefined) await checkLabelIsFree(database, writePrefix, writeLabel);

  const { directory, arcs } = await database.read((transaction) =>
    query === undefined
      ? pullByLabels(transaction, subgraph, context)
      : pullByQuery(transaction, query, keyProperty, context),
  );
  let before: TagsInDatabase | undefined;
  if (purpose !== "solve") {
    await locateNodes(database, directory, subgraph);
    before = await database.read((transaction) => readTags(transaction, directory, options, context));
  }
  const write = (tags: Tags): Promise<Written> =>
    writeTags(database, directory, before as TagsInDatabase, tags, options, context);
  return { ids: directory.ids, arcs, stored: before?.stored ?? new StoredTags(), write };
}

/** As in GDS, `*` stands for every label or type. */
function unlessAll(names: readonly string[] = []): readonly string[] {
  return names.includes("*") ? [] : names;
}

function checkWriteSparesSubgraph(
  { nodeLabels, keyProperty }: Subgraph,
  { writePrefix, writeLabel }: WriteOptions,
): void {
  if (writeLabel !== undefined && nodeLabels.includes(writeLabel)) {
    throw badInput(
      `${quote(writeLabel)} is in \`nodeLabels\`, and writing it would change the subgraph. Choose another \`writeLabel\`.`,
    );
  }
  if (keyProperty !== undefined && tagNames(writePrefix).includes(keyProperty)) {
    throw badInput(`A tag would overwrite the key ${quote(keyProperty)}. Choose another \`writePrefix\`.`);
  }
}
