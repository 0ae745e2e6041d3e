// A graph in files or in a table, as a source for a run on Spark.
import { badInput } from "../../common/errors.js";
import type { LastRun, Purpose } from "../../common/graph-source.js";
import { checkNodeCount } from "../../files/formats/common/edges.js";
import type { Cluster } from "../connect/cluster.js";
import { selection } from "../connect/sql.js";
import { NO_STORED_TAGS, saveNodes } from "../graph/nodes.js";
import type { NodeOptions } from "../graph/rules.js";
import type { SparkSource } from "../graph/source.js";
import { valuesOf, withValues } from "../graph/values.js";
import { type EdgeOptions, readEdges } from "./edges.js";
import { lastSetIn } from "./last-set.js";
import { checkMatches, joined, type NodeTable, readNodeTable } from "./node-table.js";
import { checkOutput, type Output, outputOf, writeOutput } from "./output.js";
import { checkIsWhole, explaining, type Place, placeOf } from "./place.js";
import { saveRun } from "./run-record.js";

type Options = EdgeOptions & NodeOptions;

/** Where the graph, its node table and its tags are. */
export interface Places {
  readonly place: Place;
  readonly listing: Place | undefined;
  readonly output: Output | undefined;
}

/** Refuses what is wrong whatever the cluster holds, so it can come before connecting. */
export function placesOf(
  path: string,
  options: Pick<Options, "nodes" | "output" | "writePrefix">,
  purpose: Purpose,
): Places {
  const place = placeOf(path);
  const listing = options.nodes === undefined ? undefined : placeOf(options.nodes);
  const output =
    options.output === undefined ? undefined : outputOf(placeOf(options.output), place, options.writePrefix);
  if (purpose.set === "tagged" && !listing) {
    throw badInput(
      `${place.name} lists only edges, so it holds no tags. Give the table that write makes as \`nodes\`.`,
    );
  }
  return { place, listing, output };
}

/** `recorded` is from the run record of the output. */
export async function loadFiles(
  cluster: Cluster,
  { place, listing, output }: Places,
  options: Options,
  recorded: LastRun | undefined,
): Promise<SparkSource> {
  const { wanted, addListedNodes = false, orientation = "natural" } = options;
  cluster.context.progress({ stage: "Reading on Spark", done: 0 });
  const holdsTags = output && (await explaining(output, checkOutput(cluster, output))) === "overwrite";
  // Before the first run there is no output.
  const listed = listing?.path === output?.path && !holdsTags ? undefined : listing;
  if (listed && listed.path !== output?.path) await explaining(listed, checkIsWhole(cluster, listed));
  const edges = await explaining(place, readEdges(cluster, place, options));
  const read = (one: Place, more: Partial<Options> = {}): Promise<NodeTable> =>
    explaining(one, readNodeTable(cluster, one, { ...options, ...more }, edges.keepsFloats));
  const table = listed && (await read(listed));
  const earlier =
    holdsTags &&
    (table && listed.path === output.path ? table : await read(output, { wanted: [], idColumn: undefined }));
  const last = earlier ? await lastSetIn(cluster, earlier) : undefined;
  await cluster.partitionFor(edges.saved.count);
  const mentions = `SELECT id FROM (SELECT explode(array(source, target)) AS id FROM (${edges.sql})) WHERE id IS NOT NULL`;
  const blanks = Object.fromEntries(wanted.map((_, place) => [`text${place}`, "CAST(NULL AS STRING)"]));
  const ids = `SELECT DISTINCT id FROM (${mentions})`;
  const constants = { ...NO_STORED_TAGS, wasMonitor: "false", isNode: "true", isListed: "false" };
  const rows = table
    ? joined(ids, table, addListedNodes)
    : withValues(`SELECT ${selection({ id: "id", ...blanks })} FROM (${ids})`, wanted, constants);
  const nodes = await saveNodes(cluster, last ? last.joinedTo(rows) : rows, options);
  if (listing && table) await checkMatches(cluster, nodes, listing.name, options);
  checkNodeCount(edges.declaredNodeCount, nodes.count, place.name);
  const figures = last && { size: last.size, nodeCount: last.nodeCount };
  return {
    edges,
    orientation,
    nodes,
    monitorsOutside: last && last.size - nodes.saved.wasMonitor,
    lastRun: recorded ?? (figures && { figures, tableProperties: [], isIncomplete: false }),
    inputFormat: edges.inputFormat,
    arcNumbers: edges.arcNumbers,
    properties: { values: valuesOf(wanted, nodes.saved.profiles, table?.has), names: table?.names ?? [] },
    async write(tags, thisRun) {
      if (!output) throw new Error("This graph was not loaded for writing.");
      const idType = !nodes.areIntegers ? "texts" : edges.hasIntegerIds ? "integers" : "numerals";
      const written = await writeOutput(cluster, output, tags, idType);
      await saveRun(cluster, output, thisRun);
      return written;
    },
  };
}
