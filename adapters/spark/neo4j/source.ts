// A graph in Neo4j, as a source for a run on Spark. The lease, the checks and the run record are in neo4j/load.ts.
import type { Driver } from "neo4j-driver";
import { badInput } from "../../common/errors.js";
import type { Context, Purpose } from "../../common/graph-source.js";
import type { Neo4jLogin } from "../../common/neo4j-login.js";
import { NODES_SHOWN } from "../../common/node-error.js";
import { quoteAll } from "../../common/phrases.js";
import { accessOverBolt } from "../../neo4j/bolt/access.js";
import type { Claim } from "../../neo4j/claim.js";
import { openSubgraph } from "../../neo4j/load.js";
import { type Neo4jRun, startRun, withNamesInUse } from "../../neo4j/reading.js";
import { warnOfLabel } from "../../neo4j/wrongly-marked.js";
import type { Cluster } from "../connect/cluster.js";
import type { SparkSource } from "../graph/source.js";
import type { SparkTags } from "../graph/tags.js";
import { valuesOf } from "../graph/values.js";
import { Connector } from "./connector.js";
import { readStored, type StoredGraph } from "./read.js";
import { differenceOf } from "./write.js";

export async function loadOntoCluster(
  cluster: Cluster,
  { driver, login }: { readonly driver: Driver; readonly login: Neo4jLogin | undefined },
  options: Neo4jRun["options"],
  purpose: Purpose,
  context: Context,
): Promise<SparkSource> {
  const run = await startRun(() => accessOverBolt(driver, options, context), options, purpose, context);
  const connector = await Connector.open(cluster, run.database, login, options.concurrency);
  const { graph, write, ...opened } = await openSubgraph(run, async (claim) => {
    checkHasNoRelationships(claim);
    const stored = await readStored(cluster, connector, run, claim);
    const values = valuesOf(run.wanted, stored.nodes.saved.profiles);
    return { ...stored, properties: await withNamesInUse(run, { values, names: [] }) };
  });
  const { edges, nodes, monitorsOutside, properties } = graph;
  return {
    ...opened,
    edges,
    orientation: "natural",
    nodes,
    monitorsOutside,
    properties,
    write: (tags, thisRun) => write(({ scheme }) => differenceOf(cluster, run, tags, graph, scheme), thisRun),
    wronglyLabelled: (tags) => wronglyLabelled(cluster, run, graph, tags),
  };
}

function checkHasNoRelationships({ types }: Claim): void {
  if (types.length === 0) return;
  throw badInput(
    `An earlier run wrote ${quoteAll(types, NODES_SHOWN)} relationships, which a run with \`spark\` cannot keep up. ` +
      "Run clear first, or choose another `writePrefix`.",
  );
}

async function wronglyLabelled(
  cluster: Cluster,
  run: Neo4jRun,
  { outside }: StoredGraph,
  { table }: SparkTags,
): Promise<number> {
  const { writeLabel } = run.options;
  if (writeLabel === undefined) return 0;
  const wrong = `FROM ${table} WHERE label0 <> occupied`;
  const [counts] = await cluster.rows<Record<"inside" | "fresh" | "outside", bigint>>(
    `SELECT count(1) AS inside, count_if(NOT isStale) AS fresh, (SELECT count_if(labelCount > 0) FROM (${outside})) AS outside ${wrong}`,
  );
  if (counts.inside > 0n) {
    const first = await cluster.rows<{ elementId: string; key?: string }>(
      `SELECT elementId${run.subgraph.keys ? ", id AS key" : ""} ${wrong} ORDER BY id LIMIT ${NODES_SHOWN}`,
    );
    await warnOfLabel(run, writeLabel, first, Number(counts.inside));
  }
  return Number(counts.fresh + counts.outside);
}
