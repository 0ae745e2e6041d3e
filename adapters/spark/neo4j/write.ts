// Spark works out which tags differ, and in which order they may change. The client commits them a page at a time,
// since a batch must be fenced by the lease and may hold back an old monitor, which the connector's writes cannot do.
import type { Cleared, Planned, Written } from "../../common/graph-source.js";
import { NAMES_LISTED, namesById } from "../../common/node-error.js";
import { grouped } from "../../common/phrases.js";
import { TAG_COUNT, tagNames } from "../../common/tags.js";
import { idText } from "../../neo4j/common/values.js";
import type { Difference } from "../../neo4j/load.js";
import { nameNodes } from "../../neo4j/read/naming.js";
import type { TagScheme } from "../../neo4j/read/read-tags.js";
import type { Neo4jRun } from "../../neo4j/reading.js";
import { Batches, type Safeguards } from "../../neo4j/write/batches.js";
import { type Step, withHandover } from "../../neo4j/write/changes.js";
import type { Handover } from "../../neo4j/write/constraints.js";
import { checkOnServer } from "../../neo4j/write/cover-on-server.js";
import { type Kind, keyParameters, nodeStatements } from "../../neo4j/write/statements.js";
import { commitOrSayHowFar, coverHolds } from "../../neo4j/write/write-tags.js";
import type { Checkpoint, Cluster } from "../connect/cluster.js";
import { selection } from "../connect/sql.js";
import { STORED_TAGS } from "../graph/nodes.js";
import { MOST_IDS_LISTED } from "../graph/source.js";
import type { SparkTags } from "../graph/tags.js";
import type { StoredGraph } from "./read.js";

/** New monitors come first and old ones go last, so that a write may stop after any commit. */
const PHASES = ["monitors", "others", "leaving", "outside"] as const;
const KIND_OF_PHASE = { monitors: "monitor", others: "other", leaving: "other", outside: "untag" } as const;
const TAG_COLUMNS = ["occupied", "observed", "core", "observers"];

/** Each row is a `Change`, with the column `wasMonitor`. */
type Changes = Checkpoint<Pick<Cleared, "propertyCount" | "labelCount">>;

interface Change {
  readonly phase: number;
  readonly elementId: string;
  readonly id: string;
  /** JSON: a list with a place in the tags' names and its new value, for each tag that changes. */
  readonly values: string;
}

export async function differenceOf(
  cluster: Cluster,
  run: Neo4jRun,
  tags: SparkTags,
  graph: StoredGraph,
  scheme: TagScheme,
): Promise<Difference> {
  const changes = await saveChanges(cluster, tags, graph, scheme, run.options.writeLabel);
  return {
    count: changes.count,
    pairCount: () => 0,
    async kinds() {
      const kinds: Record<string, Kind> = {};
      for await (const page of pagesOf(cluster, changes)) {
        for (const { elementId, phase } of page) kinds[elementId] = KIND_OF_PHASE[PHASES[phase]];
      }
      return kinds;
    },
    plan: () => planOf(cluster, run, changes),
    commit: (safeguards, handover) => commit(cluster, run, changes, { ...safeguards, handover, scheme }),
  };
}

function saveChanges(
  cluster: Cluster,
  tags: SparkTags,
  { outside }: StoredGraph,
  scheme: TagScheme,
  writeLabel: string | undefined,
): Promise<Changes> {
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
  return cluster.checkpoint<Omit<Changes, keyof Checkpoint>>(
    `SELECT * FROM (SELECT ${selection(ofInside)} FROM ${tags.table} UNION ALL SELECT ${selection(ofOutside)} FROM (${outside}))
     WHERE propertyCount + labelCount > 0`,
    { propertyCount: "coalesce(sum(propertyCount), 0)", labelCount: "coalesce(sum(labelCount), 0)" },
  );
}

async function* pagesOf(cluster: Cluster, { table, count }: Changes): AsyncGenerator<Change[]> {
  const sql = `SELECT phase, elementId, id, values FROM ${table}`;
  for await (const parts of cluster.pages(sql, "phase, elementId", count)) {
    yield parts.flatMap((part) => part.toArray() as Change[]);
  }
}

async function planOf(cluster: Cluster, { database, options, context }: Neo4jRun, changes: Changes): Promise<Planned> {
  const { table, count: nodeCount, propertyCount, labelCount } = changes;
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

interface Writing extends Pick<Safeguards, "lease" | "hold"> {
  readonly scheme: TagScheme;
  readonly handover: Handover;
}

async function commit(cluster: Cluster, run: Neo4jRun, changes: Changes, writing: Writing): Promise<Written> {
  const { database, subgraph, options, context } = run;
  const { lease, hold, scheme, handover } = writing;
  const total = changes.count;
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

  for await (page of withTakersTogether(pagesOf(cluster, changes), handover)) {
    const batches = new Batches(
      stepsOf(page, run, writing),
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

/** Holds back the monitors that take a unique label from others, until all other new monitors have come. */
async function* withTakersTogether(pages: AsyncIterable<Change[]>, { takers }: Handover): AsyncGenerator<Change[]> {
  let held: Change[] = [];
  for await (const next of pages) {
    const page = [...held, ...next];
    const mayHaveMoreMonitors = PHASES[page.at(-1)?.phase ?? 0] === "monitors";
    held = mayHaveMoreMonitors ? page.filter(({ elementId }) => takers.has(elementId)) : [];
    yield held.length > 0 ? page.filter(({ elementId }) => !takers.has(elementId)) : page;
  }
  if (held.length > 0) yield held;
}

function stepsOf(page: readonly Change[], { subgraph, options }: Neo4jRun, { scheme, handover }: Writing): Step[] {
  const statements = nodeStatements(scheme, options.writeLabel, subgraph);
  const names = tagNames(scheme.writePrefix, true);
  const places = new Int32Array(page.length).map((_, place) => place);
  const [monitors, ...later] = PHASES.map(
    (name, phase): Step => ({
      ...statements[KIND_OF_PHASE[name]],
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
    }),
  );
  return [...withHandover(monitors, handover, options.writeLabel), ...later];
}
