import type { Driver } from "neo4j-driver";
import { badInput } from "../errors.js";
import type { Context, LoadedGraph, Purpose, ReadOptions, Written } from "../home.js";
import { quote } from "../phrases.js";
import { emptyValues } from "../properties.js";
import { StoredTags, type Tags, tagNames } from "../tags.js";
import { Database } from "./database.js";
import { locateNodes } from "./locate.js";
import { pullByLabels, pullByQuery } from "./pull.js";
import { lookUpProperties, propertyNames } from "./read-properties.js";
import { checkLabelIsFree, readTags, type TagsInDatabase } from "./read-tags.js";
import { checkSubgraph, type Subgraph } from "./subgraph.js";
import { type WriteOptions, writeTags } from "./write-tags.js";

export interface Neo4jOptions extends Partial<Subgraph>, ReadOptions, WriteOptions {
  readonly database?: string;
}

export async function loadNeo4j(
  driver: Driver,
  options: Neo4jOptions,
  purpose: Purpose,
  context: Context,
): Promise<LoadedGraph> {
  const { query, keyProperty, writePrefix, writeLabel, wanted } = options;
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

  const pulled = await database.read((transaction) =>
    query === undefined
      ? pullByLabels(transaction, subgraph, wanted, context)
      : pullByQuery(transaction, query, keyProperty, context),
  );
  const { directory, arcs, values = emptyValues(wanted) } = pulled;
  const unread =
    wanted.length === 0 ? [] : pulled.values ? directory.unlocated() : [...Array(directory.ids.count).keys()];
  if (purpose !== "solve" || unread.length > 0) await locateNodes(database, directory, subgraph);
  if (unread.length > 0) await lookUpProperties(database, directory, unread, values);
  const properties = { values, names: values.every(({ exists }) => exists) ? [] : await propertyNames(database) };
  let before: TagsInDatabase | undefined;
  if (purpose !== "solve")
    before = await database.read((transaction) => readTags(transaction, directory, options, context));
  const write = (tags: Tags): Promise<Written> =>
    writeTags(database, directory, before as TagsInDatabase, tags, options, context);
  return { ids: directory.ids, arcs, stored: before?.stored ?? new StoredTags(), properties, write };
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
