import type { ManagedTransaction } from "neo4j-driver";
import pLimit from "p-limit";
import { DomsetError } from "../errors.js";
import type { Context, Written } from "../home.js";
import { counted, grouped } from "../phrases.js";
import { type Tags, tagValues } from "../tags.js";
import { identifier, tagProperties } from "./cypher.js";
import type { Database } from "./database.js";
import type { Directory } from "./directory.js";
import type { TagOptions, TagsInDatabase } from "./read-tags.js";
import { totalCount } from "./values.js";

const NODES_PER_BATCH = 10_000;

export interface WriteOptions extends TagOptions {
  readonly concurrency: number;
}

/** One statement, for `count` nodes. A row starts with the node's element id. */
interface Change {
  readonly cypher: string;
  readonly count: number;
  rowAt(index: number): unknown[];
}

interface Batch {
  readonly change: Change;
  readonly from: number;
  readonly to: number;
}

export function writeStatements({
  writePrefix,
  writeLabel,
}: TagOptions): Record<"monitor" | "other" | "untag", string> {
  const properties = tagProperties(writePrefix);
  // The driver sends JavaScript numbers as floats.
  const values = ["row[1]", "row[2]", "row[3]", "toInteger(row[4])"];
  const setTags = `SET ${properties.map((property, tag) => `${property} = ${values[tag]}`).join(", ")}`;
  const label = (verb: string): string => (writeLabel === undefined ? "" : `${verb} n:${identifier(writeLabel)}`);
  // A node that is deleted while SET waits for its lock is still a row, but has no property to count.
  const statement = (clauses: string, found: string = properties[0]): string =>
    `UNWIND $rows AS row MATCH (n) WHERE elementId(n) = row[0] ${clauses} RETURN count(${found})`;
  return {
    monitor: statement(`${setTags} ${label("SET")}`),
    other: statement(`${setTags} ${label("REMOVE")}`),
    untag: statement(`REMOVE ${properties.join(", ")} ${label("REMOVE")}`, "n"),
  };
}

/** Only nodes that differ, and monitors first: a write that stops half-way leaves every node a monitor that it had. */
function planChanges(directory: Directory, before: TagsInDatabase, tags: Tags, options: TagOptions): Change[] {
  const monitors: number[] = [];
  const others: number[] = [];
  for (let node = 0; node < directory.ids.count; node++) {
    const hasRightLabel = options.writeLabel === undefined || before.labelled[node] === tags.occupied[node];
    if (!directory.isLocated(node) || (hasRightLabel && before.stored.matches(node, tags))) continue;
    (tags.occupied[node] ? monitors : others).push(node);
  }
  const statements = writeStatements(options);
  const tagging = (cypher: string, nodes: number[]): Change => ({
    cypher,
    count: nodes.length,
    rowAt: (index) => [directory.elementIdOf(nodes[index]), ...tagValues(tags, nodes[index])],
  });
  return [
    tagging(statements.monitor, monitors),
    tagging(statements.other, others),
    { cypher: statements.untag, count: before.outside.count, rowAt: (index) => [before.outside.at(index)] },
  ];
}

function batchesOf(change: Change): Batch[] {
  return Array.from({ length: Math.ceil(change.count / NODES_PER_BATCH) }, (_, index) => ({
    change,
    from: index * NODES_PER_BATCH,
    to: Math.min((index + 1) * NODES_PER_BATCH, change.count),
  }));
}

async function runBatches(transaction: ManagedTransaction, batches: Batch[]): Promise<{ found: number; set: number }> {
  let found = 0;
  let set = 0;
  for (const { change, from, to } of batches) {
    const rows = Array.from({ length: to - from }, (_, index) => change.rowAt(from + index));
    const result = await transaction.run(change.cypher, { rows });
    found += totalCount(result);
    set += result.summary.counters.updates().propertiesSet;
  }
  return { found, set };
}

export async function writeTags(
  database: Database,
  directory: Directory,
  before: TagsInDatabase,
  tags: Tags,
  options: WriteOptions,
  context: Context,
): Promise<Written> {
  const changes = planChanges(directory, before, tags, options);
  const total = changes.reduce((sum, change) => sum + change.count, 0);
  let done = 0;
  let missing = directory.unlocated().length;
  let nodePropertiesWritten = 0;
  const failures: unknown[] = [];

  const commit = async (batches: Batch[]): Promise<void> => {
    if (failures.length > 0 || batches.length === 0) return;
    try {
      context.progress({ stage: "Writing to Neo4j", done, total });
      const { found, set } = await database.write((transaction) => runBatches(transaction, batches));
      const count = batches.reduce((sum, { from, to }) => sum + to - from, 0);
      done += count;
      missing += count - found;
      nodePropertiesWritten += set;
    } catch (error) {
      failures.push(error);
    }
  };
  if (total <= NODES_PER_BATCH) {
    await commit(changes.flatMap(batchesOf));
  } else {
    const limit = pLimit(options.concurrency);
    for (const change of changes) await limit.map(batchesOf(change), (batch) => commit([batch]));
  }

  if (failures.length > 0) {
    const [error] = failures;
    if (done === 0) throw error;
    const state = `At least ${grouped(done)} of ${counted(total, "node")} already have new tags. Run write again to finish.`;
    if (error instanceof DomsetError)
      throw new DomsetError(error.code, `${error.message} ${state}`, { cause: error.cause });
    context.warn(state);
    throw error;
  }
  if (missing > 0) {
    context.warn(
      `${counted(missing, "node")} left the database during the run. Run verify to see if the tags still cover it.`,
    );
  }
  return { nodePropertiesWritten, removedOutside: before.monitorsOutside };
}
