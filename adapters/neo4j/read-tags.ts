import type { ManagedTransaction } from "neo4j-driver";
import { badInput } from "../errors.js";
import type { Context } from "../home.js";
import { NodeIds } from "../node-ids.js";
import { counted, quote } from "../phrases.js";
import { StoredTags, TAG_COUNT, tagNames } from "../tags.js";
import { identifier, tagProperties } from "./cypher.js";
import type { Database } from "./database.js";
import type { Directory } from "./directory.js";
import { plain, totalCount } from "./values.js";

export interface TagOptions {
  readonly writePrefix: string;
  readonly writeLabel?: string;
}

export interface TagsInDatabase {
  readonly stored: StoredTags;
  /** 1 for each node of the subgraph that has `writeLabel`. */
  readonly labelled: Uint8Array;
  /** The element ids of nodes outside the subgraph that have all four tags. */
  readonly outside: NodeIds;
  readonly monitorsOutside: number;
}

export async function readTags(
  transaction: ManagedTransaction,
  directory: Directory,
  { writePrefix, writeLabel }: TagOptions,
  context: Context,
): Promise<TagsInDatabase> {
  const properties = tagProperties(writePrefix);
  const hasLabel = writeLabel === undefined ? "false" : `n:${identifier(writeLabel)}`;
  const stored = new StoredTags();
  const labelled = new Uint8Array(directory.ids.count);
  const outside = new NodeIds();
  let monitorsOutside = 0;
  let done = 0;
  for await (const record of transaction.run(
    `MATCH (n) WHERE ${properties[0]} IS NOT NULL ` +
      `RETURN elementId(n) AS id, [${properties.join(", ")}] AS tags, ${hasLabel} AS labelled`,
  )) {
    if (done++ % 1024 === 0) context.progress({ stage: "Reading the present tags", done });
    const node = directory.nodeAt(record.get(0));
    const values: unknown[] = record.get(1);
    if (node >= 0) {
      for (let tag = 0; tag < TAG_COUNT; tag++) stored.set(node, tag, plain(values[tag]));
      labelled[node] = record.get(2) ? 1 : 0;
    } else if (!values.includes(null)) {
      outside.add(record.get(0));
      if (values[0] === true) monitorsOutside++;
    }
  }
  return { stored, labelled, outside, monitorsOutside };
}

/** A write takes the label off every node that is no monitor, so it must not be one that means something else. */
export async function checkLabelIsFree(database: Database, writePrefix: string, writeLabel: string): Promise<void> {
  const [occupied] = tagNames(writePrefix);
  const result = await database.ask(
    `MATCH (n:${identifier(writeLabel)}) WHERE NOT coalesce(n.${identifier(occupied)} = true, false) RETURN count(n)`,
  );
  const count = totalCount(result);
  if (count === 0) return;
  throw badInput(
    `The label ${quote(writeLabel)} is on ${counted(count, "node")} whose ${quote(occupied)} is not true, so it may ` +
      "mean something else. Choose another `writeLabel` or, if it only marks old monitors, remove it from those nodes.",
  );
}
