// The table of `nodes`, for a graph that is not in a file.
import { stat } from "node:fs/promises";
import type { Context, ReadOptions } from "../common/graph-source.js";
import { StoredTags } from "../common/tags.js";
import { withNodeTable } from "./formats/node-table/read.js";
import { explainRead } from "./io/file-errors.js";
import { openTable } from "./open.js";

/**
 * Fails now if the table does not exist, and not after a long read of the graph. Its columns of tags are ordinary
 * properties.
 */
export async function tableJoin(
  path: string,
  options: ReadOptions,
  context: Context,
): Promise<ReadOptions["withTable"]> {
  if (path !== "-") await stat(path).catch((error) => Promise.reject(explainRead(error, path)));
  return async (properties, ids) => {
    const own = { stored: new StoredTags(), properties };
    return (
      await withNodeTable(own, await openTable(path, context), ids, { options, purpose: { set: "new" }, context })
    ).properties;
  };
}
