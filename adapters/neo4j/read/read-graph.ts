// The subgraph with all that a run needs of its nodes: where each is stored, its properties and its tags.
import { badInput } from "../../common/errors.js";
import type { Context } from "../../common/graph-source.js";
import { counted, quote, quoteAll } from "../../common/phrases.js";
import { emptyValues } from "../../common/properties.js";
import type { Queries } from "../common/queries.js";
import type { NodeDirectory } from "./directory.js";
import { locateNodes } from "./locate.js";
import { sortNodes } from "./node-order.js";
import { type NodeDataRequest, pullByLabels, pullByQuery, type RawSubgraph } from "./pull.js";
import { lookUpProperties } from "./read-properties.js";
import { TagsInDatabase } from "./read-tags.js";
import { checkSharedValues } from "./shared-values.js";
import type { Subgraph } from "./subgraph.js";

/** Without `scheme`, `tags` is empty. */
export type GraphInDatabase = RawSubgraph & Required<Pick<RawSubgraph, "values" | "tags">>;

export type Reader = (request: NodeDataRequest) => Promise<GraphInDatabase>;

export async function readGraph(
  database: Queries,
  subgraph: Subgraph,
  request: NodeDataRequest,
  context: Context,
): Promise<GraphInDatabase> {
  const { query, keys } = subgraph;
  const { wanted, scheme } = request;
  const pull = (): Promise<RawSubgraph> =>
    database.read((transaction) =>
      query === undefined
        ? pullByLabels(transaction, subgraph, request, context)
        : pullByQuery(transaction, query, subgraph, context),
    );
  const pulled = await pull();
  const { directory, values = emptyValues(wanted) } = pulled;
  const unread =
    wanted.length === 0 ? [] : pulled.values ? directory.unlocated() : [...Array(directory.ids.count).keys()];
  if (scheme || unread.length > 0 || keys?.areByLabel) {
    await locateNodes(database, directory, subgraph);
    if (query !== undefined && directory.unlocated().length > 0) checkWereDeleted(directory, (await pull()).directory);
  } else if (query !== undefined && directory.unlocated().length > 0) {
    await checkSharedValues(database, query, directory);
  }
  if (unread.length > 0) await lookUpProperties(database, directory, unread, values);
  sortNodes({ ...pulled, values });
  return { ...pulled, values, tags: pulled.tags ?? (await scanTags(database, directory, scheme, context)) };
}

export async function scanTags(
  database: Queries,
  directory: NodeDirectory,
  scheme: NodeDataRequest["scheme"],
  context: Context,
): Promise<TagsInDatabase> {
  if (!scheme) return new TagsInDatabase({ writePrefix: "", labels: [] });
  return database.read(async (transaction) => {
    const tags = new TagsInDatabase(scheme);
    await tags.scan(transaction, directory, [], context);
    return tags;
  });
}

/**
 * Throws if a second read of the query still returns a value that no node has. Otherwise its node was deleted
 * meanwhile.
 */
function checkWereDeleted(directory: NodeDirectory, again: NodeDirectory): void {
  const lost = directory.unlocated().filter((node) => again.ids.find(directory.ids.at(node)) >= 0);
  if (lost.length === 0) return;
  const examples = lost.slice(0, 3).map((node) => directory.ids.at(node));
  const { keys } = directory;
  const [property, cure] = keys?.areByLabel
    ? ["id", "their ids, which `keyProperties` makes Label:value"]
    : [keys ? quote(keys.all[0].property) : "element id", "set `keyProperty` to the property returned"];
  throw badInput(
    `\`query\` returned ${counted(lost.length, "value")} that no node has as its ${property}: ` +
      `${quoteAll(examples, 3, lost.length)}. Return the nodes themselves, or ${cure}.`,
  );
}
