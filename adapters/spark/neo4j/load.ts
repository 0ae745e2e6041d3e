// A graph in Neo4j, as a source for a run on Spark. The lease, the run record and the checks are those of any other run.
import type { Driver } from "neo4j-driver";
import { badInput } from "../../common/errors.js";
import type { Context, Written } from "../../common/graph-source.js";
import type { Neo4jLogin } from "../../common/neo4j-login.js";
import { NODES_SHOWN } from "../../common/node-error.js";
import { quoteAll } from "../../common/phrases.js";
import { accessOverBolt } from "../../neo4j/bolt/access.js";
import { type Claim, checkedClaim, readUnderHold, recordEnd, releaser, warnOfRemovals } from "../../neo4j/claim.js";
import { namesFrom } from "../../neo4j/common/queries.js";
import { readRecords } from "../../neo4j/common/run-record.js";
import { labelsInUse } from "../../neo4j/read/check-subgraph.js";
import { doubtsAbout } from "../../neo4j/read/doubts.js";
import { subgraphOf } from "../../neo4j/read/subgraph.js";
import { type Neo4jRun, namingNodes, startRun } from "../../neo4j/reading.js";
import { describe } from "../../neo4j/write/description.js";
import { checkWriteSparesSubgraph, foreignMark, tagSchemeOf } from "../../neo4j/write/ownership.js";
import { warnOfLabel } from "../../neo4j/wrongly-marked.js";
import type { Cluster } from "../connect/cluster.js";
import type { SparkSource } from "../graph/source.js";
import type { SparkTags } from "../graph/tags.js";
import { Connector } from "./connector.js";
import { type Request, readStored, type StoredGraph } from "./read.js";
import { differenceOf, planOf, writeDifference } from "./write.js";

interface Given {
  readonly driver: Driver;
  readonly login: Neo4jLogin | undefined;
  readonly options: Neo4jRun["options"];
  readonly purpose: Request["purpose"];
}

export async function loadNeo4jOnSpark(
  cluster: Cluster,
  { driver, login, options, purpose }: Given,
  context: Context,
): Promise<SparkSource> {
  const scheme = tagSchemeOf(options, undefined);
  if (purpose === "write") checkWriteSparesSubgraph(subgraphOf(options), options, scheme);
  const run = await startRun(await accessOverBolt(driver, options, context), options, purpose, context);
  const connector = await Connector.open(cluster, run.database, login, options.concurrency);
  const read = (request: Omit<Request, "purpose">): Promise<StoredGraph> =>
    namingNodes(
      run,
      readStored(cluster, connector, run, { ...request, purpose }).then((graph) =>
        checked(graph, run, purpose, request),
      ),
    );
  if (purpose === "write") return options.dryRun ? loadToPlan(cluster, run, read) : loadToWrite(cluster, run, read);
  const graph = await read({ scheme, record: undefined });
  return {
    ...(await asSource(run, graph)),
    write() {
      throw new Error("This graph was not loaded for writing.");
    },
    wronglyLabelled: (tags) => wronglyLabelled(cluster, run, graph, tags),
  };
}

type Reader = (claim: Claim) => Promise<StoredGraph>;

async function loadToPlan(cluster: Cluster, run: Neo4jRun, read: Reader): Promise<SparkSource> {
  const { database, options } = run;
  const [record] = await database.read((transaction) => readRecords(transaction, options.writePrefix));
  const claim = withoutRelationships(await checkedClaim(run, record));
  const graph = await read(claim);
  warnOfRemovals(run, claim);
  const write = async (tags: SparkTags): Promise<Written> => ({
    nodePropertiesWritten: 0,
    ...(claim.scheme.labels.length > 0 && { nodeLabelsWritten: 0 }),
    planned: await planOf(cluster, run, await differenceOf(cluster, tags, graph, claim.scheme, options.writeLabel)),
  });
  return { ...(await asSource(run, graph)), lastRun: record?.lastRun, write };
}

async function loadToWrite(cluster: Cluster, run: Neo4jRun, read: Reader): Promise<SparkSource> {
  const { subgraph, options } = run;
  const { wanted, ...configuration } = options;
  const lease = run.newLock();
  const hold = subgraph.keys ? undefined : run.newHold?.();
  const close = releaser(run, lease, hold);
  try {
    const claim = withoutRelationships(await checkedClaim(run, await lease.take(configuration), lease));
    const { scheme, record } = claim;
    const graph = await readUnderHold(() => read(claim), lease, hold);
    const write = async (tags: SparkTags): Promise<Written> => {
      warnOfRemovals(run, claim);
      const outcome = { hasRoles: false, unobservedCount: tags.unobservedCount, pairCount: () => 0 };
      const description = {
        ...describe(configuration, { ...options, subgraph, fromTable: [] }, [], outcome),
        sharesLabel: graph.sharesLabel || null,
      };
      const difference = await differenceOf(cluster, tags, graph, scheme, options.writeLabel);
      return writeDifference(cluster, run, difference, { lease, hold, scheme, description });
    };
    return {
      ...(await asSource(run, graph)),
      lastRun: record?.lastRun,
      write,
      record: (summary) => recordEnd(lease, summary, options),
      close,
    };
  } catch (error) {
    await close(error);
    throw error;
  }
}

function withoutRelationships(claim: Claim): Claim {
  if (claim.types.length === 0) return claim;
  throw badInput(
    `An earlier run wrote ${quoteAll(claim.types, NODES_SHOWN)} relationships, which a run with \`spark\` cannot keep up. ` +
      "Run clear first, or choose another `writePrefix`.",
  );
}

function checked(
  graph: StoredGraph,
  { subgraph, options }: Neo4jRun,
  purpose: Request["purpose"],
  { scheme }: Pick<Request, "scheme">,
): StoredGraph {
  const { first, count } = graph.foreign;
  if (purpose !== "write" || options.overwrite || !first) return graph;
  throw foreignMark({ elementId: first.elementId, key: subgraph.keys && first.id }, first.mark, count, scheme);
}

async function asSource(
  { database, subgraph, wanted }: Neo4jRun,
  graph: StoredGraph,
): Promise<Omit<SparkSource, "write">> {
  const { edges, nodes, monitorsOutside } = graph;
  const doubts = await doubtsAbout(database, subgraph, { nodeCount: nodes.count, arcCount: edges.saved.count });
  const names = wanted.length > 0 ? await namesFrom(database, "CALL db.propertyKeys()") : [];
  const labels = wanted.length > 0 ? await labelsInUse(database) : [];
  return {
    edges,
    orientation: "natural",
    nodes,
    monitorsOutside,
    doubts,
    properties: { names, labels, isFromTable: () => false },
  };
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
