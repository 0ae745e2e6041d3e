// Spark works out which tags differ, and in which order they may change. The client commits them a page at a time, since
// a batch must be fenced by the lease and may hold back an old monitor, which the connector's writes cannot do.
import type { Cleared, Planned, Written } from "../../common/graph-source.js";
import { NAMES_LISTED, namesById } from "../../common/node-error.js";
import { grouped } from "../../common/phrases.js";
import { TAG_COUNT, tagNames } from "../../common/tags.js";
import { idText } from "../../neo4j/common/values.js";
import { nameNodes } from "../../neo4j/read/naming.js";
import type { TagScheme } from "../../neo4j/read/read-tags.js";
import type { Neo4jRun } from "../../neo4j/reading.js";
import { Batches, type Safeguards } from "../../neo4j/write/batches.js";
import type { Step } from "../../neo4j/write/changes.js";
import { checkOnServer } from "../../neo4j/write/cover-on-server.js";
import type { Properties } from "../../neo4j/write/lock.js";
import { keyParameters, nodeStatements } from "../../neo4j/write/statements.js";
import { commitOrSayHowFar, coverHolds } from "../../neo4j/write/write-tags.js";
import type { Checkpoint, Cluster } from "../connect/cluster.js";
import { selection } from "../connect/sql.js";
import { STORED_TAGS } from "../graph/nodes.js";
import { MOST_IDS_LISTED } from "../graph/source.js";
import type { SparkTags } from "../graph/tags.js";
import type { StoredGraph } from "./read.js";

/** New monitors come first and old ones go last, so that a write may stop after any commit. */
const PHASES = ["monitors", "others", "leaving", "outside"] as const;
const TAG_COLUMNS = ["occupied", "observed", "core", "observers"];

/** Rows are `Change`s, with `wasMonitor`. */
export type Difference = Checkpoint<Pick<Cleared, "propertyCount" | "labelCount">>;

interface Change {
  readonly phase: number;
  readonly elementId: string;
  readonly id: string;
  /** JSON: a list with a place in the tags' names and its new value, for each tag that changes. */
  readonly values: string;
}

export function differenceOf(
  cluster: Cluster,
  tags: SparkTags,
  { outside }: StoredGraph,
  scheme: TagScheme,
  writeLabel: string | undefined,
): Promise<Difference> {
  const differs = TAG_COLUMNS.map((name, tag) =>
    name === "core" && !tags.hasCore ? "hasCore" : `NOT ${STORED_TAGS[tag]} <=> ${name}`,
  );
  const wrongLabels = scheme.labels.map((label, place) =>
    label === writeLabel ? `label${place} <> occupied` : `label${place}`,
  );
  const countOf = (conditions: readonly string[]): string =>
    ["0", ...conditions.map((one) => `IF(${one}, 1, 0)`)].join(" + ");
  const valuesOf = (changes: readonly (readonly [condition: string, value: string])[]): string => {
    const entries = changes.map(
      ([condition, value], tag) =>
        `IF(${condition}, concat('[${tag},', coalesce(CAST(${value} AS STRING), 'null'), ']'), NULL)`,
    );
    return `concat('[', concat_ws(',', ${entries.join(", ")}), ']')`;
  };
  const phase = (name: (typeof PHASES)[number]): string => `${PHASES.indexOf(name)}`;
  const ofInside = {
    phase: `IF(occupied, ${phase("monitors")}, IF(wasMonitor, ${phase("leaving")}, ${phase("others")}))`,
    elementId: "elementId",
    id: "id",
    values: valuesOf([...differs.map((condition, tag) => [condition, TAG_COLUMNS[tag]] as const), ["hasRole", "NULL"]]),
    wasMonitor: "wasMonitor",
    propertyCount: countOf([...differs, "hasRole"]),
    labelCount: countOf(wrongLabels),
  };
  const ofOutside = {
    ...ofInside,
    phase: phase("outside"),
    id: "elementId",
    values: valuesOf([
      ...Array.from({ length: TAG_COUNT }, () => ["present > 0", "NULL"] as const),
      ["hasRole", "NULL"],
    ]),
    propertyCount: "present + IF(hasRole, 1, 0)",
    labelCount: "labelCount",
  };
  return cluster.checkpoint<Omit<Difference, keyof Checkpoint>>(
    `SELECT * FROM (SELECT ${selection(ofInside)} FROM ${tags.table} UNION ALL SELECT ${selection(ofOutside)} FROM (${outside}))
     WHERE propertyCount + labelCount > 0`,
    { propertyCount: "coalesce(sum(propertyCount), 0)", labelCount: "coalesce(sum(labelCount), 0)" },
  );
}

export async function planOf(
  cluster: Cluster,
  { database, options, context }: Neo4jRun,
  difference: Difference,
): Promise<Planned> {
  const { table, count: nodeCount, propertyCount, labelCount } = difference;
  const list = async (verb: string, condition: string): Promise<Change[]> => {
    const rows = await cluster.rows<Change>(
      `SELECT elementId, id FROM ${table} WHERE ${condition} ORDER BY id LIMIT ${MOST_IDS_LISTED + 1}`,
    );
    if (rows.length > MOST_IDS_LISTED)
      context.warn(
        `More than ${grouped(MOST_IDS_LISTED)} monitors would be ${verb}, and the plan lists and counts only that many.`,
      );
    return rows.slice(0, MOST_IDS_LISTED);
  };
  const [added, removed] = [
    await list("added", "phase = 0 AND NOT wasMonitor"),
    await list("removed", "phase > 0 AND wasMonitor"),
  ];
  const listed = [added, removed].flatMap((rows) => rows.slice(0, NAMES_LISTED));
  const stored = listed.map(({ elementId, id }) => ({ elementId, key: id === elementId ? undefined : id }));
  const idsOf = (rows: readonly Change[]): string[] => rows.map(({ id }) => id);
  const names = namesById(idsOf(listed), await nameNodes(database, stored, options.captionProperty));
  return { nodeCount, propertyCount, labelCount, addedIds: idsOf(added), removedIds: idsOf(removed), ...names };
}

export interface Writing extends Pick<Safeguards, "lease" | "hold"> {
  readonly scheme: TagScheme;
  readonly description: Properties;
}

export async function writeDifference(
  cluster: Cluster,
  run: Neo4jRun,
  difference: Difference,
  writing: Writing,
): Promise<Written> {
  const { database, subgraph, options, context } = run;
  const { lease, hold, scheme, description } = writing;
  const { table, count: total } = difference;
  let page: Change[] = [];
  const check = checkOnServer(
    { ...options, database, subgraph },
    {
      elementIdOf: (place) => page[place].elementId,
      idOf: (key) => (subgraph.keys?.areByLabel ? undefined : idText(key)),
      demandOf: () => 1,
    },
  );
  const sum = { done: 0, missing: 0, kept: 0, properties: 0, labels: 0 };
  const progress: typeof context.progress = (one) => context.progress({ ...one, done: sum.done + one.done, total });

  await lease.announce({ ...description, writeLabels: scheme.labels, ...(total > 0 && { tagsComplete: false }) });
  for await (const parts of cluster.pages(
    `SELECT phase, elementId, id, values FROM ${table}`,
    "phase, elementId",
    total,
  )) {
    page = parts.flatMap((part) => part.toArray() as Change[]);
    const batches = new Batches(
      stepsOf(page, run, scheme),
      { lease, hold, makeRetireFilter: check.makeRetireFilter },
      { ...options, isPart: page.length < total },
      { ...context, progress },
    );
    await commitOrSayHowFar(batches, "write", context, { done: sum.done, total });
    for (const key of Object.keys(sum) as (keyof typeof sum)[]) sum[key] += batches.tally[key];
  }
  if (sum.done !== total) throw new Error(`Spark sent ${sum.done} of ${total} changes.`);
  return {
    nodePropertiesWritten: sum.properties,
    ...(scheme.labels.length > 0 && { nodeLabelsWritten: sum.labels }),
    coverHolds: await coverHolds({ database, context }, check, sum, options.captionProperty),
  };
}

function stepsOf(page: readonly Change[], { subgraph, options }: Neo4jRun, scheme: TagScheme): Step[] {
  const { monitor, other, untag } = nodeStatements(scheme, options.writeLabel, subgraph);
  const names = tagNames(scheme.writePrefix, true);
  const places = new Int32Array(page.length).map((_, place) => place);
  return PHASES.map((name, phase) => ({
    ...(name === "monitors" ? monitor : name === "outside" ? untag : other),
    nodes: places.filter((place) => page[place].phase === phase),
    retiresMonitors: name === "leaving",
    elementIdsOf: (place) => [page[place].elementId],
    parametersFor(nodes) {
      const rowsByValues = new Map<string, unknown[]>();
      for (const { elementId, id, values } of Array.from(nodes, (place) => page[place])) {
        if (!rowsByValues.has(values)) rowsByValues.set(values, []);
        rowsByValues.get(values)?.push(subgraph.keys && name !== "outside" ? [elementId, id] : elementId);
      }
      const groups = Array.from(rowsByValues, ([json, rows]) => {
        // The driver would send a number as a float.
        const entries = (JSON.parse(json) as [number, unknown][]).map(([tag, value]) => [
          names[tag],
          typeof value === "number" ? BigInt(value) : value,
        ]);
        return { values: Object.fromEntries(entries), rows };
      });
      return { groups, ...keyParameters({ keys: subgraph.keys, keysAreRounded: false }) };
    },
  }));
}
