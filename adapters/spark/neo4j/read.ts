// The subgraph and its present tags, as tables on Spark. It tells domset's tags from the user's properties by
// the same rules as neo4j/read/read-tags.ts.
import { ROLES } from "../../../src/problem/roles.js";
import { readsTags } from "../../common/graph-source.js";
import { TAG_COUNT } from "../../common/tags.js";
import type { Claim } from "../../neo4j/claim.js";
import { anyOf, identifier, observing, tagProperties, whereFarEnd } from "../../neo4j/common/cypher.js";
import { isNoRecord } from "../../neo4j/common/run-record.js";
import type { Extent } from "../../neo4j/load.js";
import { keyMissing, keyShared } from "../../neo4j/read/directory.js";
import type { Keys } from "../../neo4j/read/keys.js";
import {
  earlierLabels,
  FIRST_LABEL,
  fewestOwnTags,
  hasTagOrLabel,
  type TagScheme,
} from "../../neo4j/read/read-tags.js";
import { observesIn, relationshipConditions } from "../../neo4j/read/subgraph.js";
import type { Neo4jRun } from "../../neo4j/reading.js";
import { ownsBareLabels } from "../../neo4j/write/bare-labels.js";
import { foreignMark } from "../../neo4j/write/ownership.js";
import type { Cluster } from "../connect/cluster.js";
import { type Columns, literal, selection } from "../connect/sql.js";
import type { Edges } from "../graph/graph.js";
import { type Nodes, STORED_TAGS, saveNodes } from "../graph/nodes.js";
import type { NodeOptions } from "../graph/rules.js";
import { withValues } from "../graph/values.js";
import type { Connector, Returned } from "./connector.js";

/** Stands for a value that cannot be turned into text, or that has the wrong type for a tag. */
const MISFIT = "[…]";

export interface StoredGraph extends Extent {
  readonly edges: Edges;
  /** With `elementId`, `hasCore`, `hasRole`, and for each label of the scheme `label0` and so on. */
  readonly nodes: Nodes;
  /**
   * A query with the nodes outside the subgraph that domset tagged: `elementId`, `wasMonitor`, `present`, `hasRole`,
   * `labelCount`.
   */
  readonly outside: string;
  readonly monitorsOutside: number;
}

interface Marked {
  readonly elementId: string;
  readonly id: string;
  readonly mark: number;
}

interface Figures {
  readonly keyless?: string;
  readonly tagged: { readonly nodes: number; readonly monitors: number };
  /** With the monitors' label and no tags. */
  readonly bare: { readonly all: number; readonly inside: number; readonly first?: Marked };
  /** Inside the subgraph, with a property or label of one of domset's names that domset did not write. */
  readonly foreign: { readonly count: number; readonly first?: Marked };
  readonly monitorsOutside: number;
}

export async function readStored(
  cluster: Cluster,
  connector: Connector,
  run: Neo4jRun,
  { scheme, record }: Claim,
): Promise<StoredGraph> {
  cluster.context.progress({ stage: "Reading Neo4j on Spark", done: 0 });
  const { subgraph, wanted, options, purpose } = run;
  const marked = (condition: string): string => `min(IF(isInside AND ${condition}, struct(elementId, id, mark), NULL))`;
  const isForeign = "NOT isOwn AND NOT isBare AND present + labelCount > 0";
  const saved = await cluster.checkpoint<Figures>(await marksOf(connector, run, scheme), {
    keyless: "min(IF(isInside AND id IS NULL, elementId, NULL))",
    tagged: "struct(count_if(isOwn) AS nodes, count_if(isOwn AND wasOccupied) AS monitors)",
    bare: `struct(count_if(isBare) AS all, count_if(isBare AND isInside) AS inside, ${marked("isBare")} AS first)`,
    foreign: `struct(count_if(isInside AND ${isForeign}) AS count, ${marked(isForeign)} AS first)`,
    monitorsOutside: "count_if(isOwn AND wasOccupied AND NOT isInside)",
  });
  if (saved.keyless !== undefined) throw keyMissing(saved.keyless, subgraph.keys as Keys);
  await cluster.partitionFor(saved.count);
  const { bare, foreign } = saved;
  const ownsInside = purpose.writes === true && ownsBareLabels(bare.inside, saved.tagged, record);
  const usersOwn = foreign.first ?? (ownsInside ? undefined : bare.first);
  if (usersOwn && purpose.writes && !options.overwrite) {
    const { elementId, id, mark } = usersOwn;
    const count = foreign.count + (ownsInside ? 0 : bare.inside);
    throw foreignMark({ elementId, key: subgraph.keys && id }, mark, count, scheme);
  }

  const carried = [
    "elementId",
    ...STORED_TAGS,
    "hasCore",
    "hasRole",
    ...scheme.labels.map((_, place) => `label${place}`),
  ];
  const rows = withValues(`SELECT * FROM ${saved.table} WHERE isInside`, wanted, {
    // A scan of a graph that is changing may meet a node twice.
    ...Object.fromEntries(carried.map((name) => [name, `max(${name})`])),
    twin: "nullif(min(elementId), max(elementId))",
    wasMonitor: `max(wasOccupied <=> true OR isBare AND ${ownsInside})`,
    isNode: "true",
    isListed: "false",
  });
  const nodes = await saveNodes(cluster, rows, run.options as NodeOptions);
  if (subgraph.keys) {
    const [shared] = await cluster.rows<Record<"id" | "twin" | "elementId", string>>(
      `SELECT id, twin, elementId FROM (${nodes.sql}) WHERE twin IS NOT NULL ORDER BY id LIMIT 1`,
    );
    if (shared) throw keyShared(shared.id, [shared.twin, shared.elementId], subgraph.keys);
  }
  await cluster.checkKept([saved]);
  const ownLabels = earlierLabels(scheme).map((label) => `IF(label${scheme.labels.indexOf(label)}, 1, 0)`);
  const edges = await edgesOf(cluster, connector, run);
  return {
    nodes,
    edges,
    nodeCount: nodes.count,
    arcCount: edges.saved.count,
    outside: `SELECT DISTINCT elementId, wasOccupied <=> true AS wasMonitor, present, hasRole,
      IF(wasOccupied <=> false, 0, ${["0", ...ownLabels].join(" + ")}) AS labelCount
      FROM ${saved.table} WHERE NOT isInside AND isOwn`,
    monitorsOutside: saved.monitorsOutside,
    strayLabelCount: bare.all - bare.inside,
  };
}

/** A query with a row for each node of the subgraph, and for each other that has a tag or a label of the scheme. */
async function marksOf(
  connector: Connector,
  { subgraph, wanted, purpose }: Neo4jRun,
  scheme: TagScheme,
): Promise<string> {
  const labels = anyOf(subgraph.nodeLabels);
  const isInside = labels ? `n${labels}` : "true";
  const tags = tagProperties(scheme.writePrefix, true);
  const orMisfit = (value: string, cases: string): Returned[string] => [
    "STRING",
    `CASE WHEN ${value} IS NULL THEN null ${cases} ELSE '${MISFIT}' END`,
  ];
  const texts = wanted.map(({ name, kind }) => {
    const own = `n.${identifier(name)}`;
    return kind === "label"
      ? (["STRING", `CASE WHEN n${anyOf([name])} THEN 'true' END`] as const)
      : orMisfit(own, `WHEN toStringOrNull(${own}) IS NOT NULL THEN toStringOrNull(${own})`);
  });
  const stored = tags
    .slice(0, TAG_COUNT)
    .map((tag, place) =>
      orMisfit(
        tag,
        STORED_TAGS[place] === "wasObservers"
          ? `WHEN ${tag} = toIntegerOrNull(${tag}) THEN toString(toIntegerOrNull(${tag}))`
          : `WHEN ${tag} IN [true, false] THEN toStringOrNull(${tag})`,
      ),
    );
  const numbered = (name: string, columns: readonly Returned[string][]): Returned =>
    Object.fromEntries(columns.map((column, place) => [name + place, column]));
  const read = await connector.read(
    (isInShare) =>
      !readsTags(purpose) || !labels
        ? `MATCH (n${labels}) WHERE ${isInShare("n")} AND ${isNoRecord("n")}`
        : `MATCH (n) WHERE ${isInShare("n")} AND ${isNoRecord("n")} AND (${isInside} OR ${hasTagOrLabel(scheme)})`,
    {
      elementId: ["STRING", "elementId(n)"],
      ...idColumns("n", subgraph.keys),
      isInside: ["BOOLEAN", isInside],
      isRole: ["BOOLEAN", `coalesce(${tags[TAG_COUNT]} IN [${ROLES.map((role) => `'${role}'`)}], false)`],
      ...numbered("text", texts),
      ...numbered("tag", stored),
      ...numbered(
        "label",
        scheme.labels.map((label) => ["BOOLEAN", `n${anyOf([label])}`]),
      ),
    },
  );

  const tagColumns = STORED_TAGS.map((_, place) => `tag${place}`);
  const labelColumns = scheme.labels.map((_, place) => `label${place}`);
  const countOf = (conditions: readonly string[]): string =>
    `(${["0", ...conditions.map((one) => `IF(${one}, 1, 0)`)].join(" + ")})`;
  const isMisfit = tagColumns.map((tag) => `${tag} <=> ${literal(MISFIT)}`);
  const isPresent = tagColumns.map((tag) => `${tag} IS NOT NULL`);
  const [present, labelCount] = [countOf(isPresent), countOf(labelColumns)];
  const isOwn = `(${countOf(isMisfit)} = 0 AND ${present} >= ${fewestOwnTags(scheme)})`;
  const unrecorded = labelColumns.filter((_, place) => !scheme.recordedLabels?.includes(scheme.labels[place]));
  const firstOf = (conditions: readonly string[], from: number): string =>
    conditions.map((one, place) => `WHEN ${one} THEN ${from + place}`).join(" ");
  const columns: Columns = {
    id: idOf("n", subgraph.keys),
    ...Object.fromEntries(
      STORED_TAGS.map((name, place) => [
        name,
        `try_cast(tag${place} AS ${name === "wasObservers" ? "BIGINT" : "BOOLEAN"})`,
      ]),
    ),
    present,
    labelCount,
    isOwn,
    isBare: `${present} = 0 AND ${labelCount} > 0 AND ${countOf(unrecorded)} = 0`,
    hasCore: isPresent[STORED_TAGS.indexOf("wasCore")],
    hasRole: `${isOwn} AND isRole AND ${scheme.hasRoles === true}`,
    mark: `CASE ${firstOf(isMisfit, 0)} ${firstOf(isPresent, 0)} ${firstOf(labelColumns, FIRST_LABEL)} END`,
  };
  return `SELECT *, ${selection(columns)} FROM (${read})`;
}

/** Each arc has its final direction. */
async function edgesOf(cluster: Cluster, connector: Connector, { subgraph }: Neo4jRun): Promise<Edges> {
  const { nodeLabels, relationshipTypes, keys } = subgraph;
  const read = await connector.read(
    (isInShare) =>
      `MATCH (a${anyOf(nodeLabels)}) WHERE ${isInShare("a")} AND ${isNoRecord("a")} WITH a ` +
      `MATCH (a)${observing(relationshipTypes, "natural")}(b) ${whereFarEnd("b", nodeLabels, "a <> b", isNoRecord("b"), ...relationshipConditions(subgraph))}`,
    {
      ...idColumns("a", keys),
      ...idColumns("b", keys),
      isForward: ["BOOLEAN", observesIn("natural", subgraph)],
      isBackward: ["BOOLEAN", observesIn("reverse", subgraph)],
    },
  );
  const [a, b] = [idOf("a", keys), idOf("b", keys)];
  const ends = {
    source: `IF(isForward, ${a}, ${b})`,
    target: `IF(isForward, ${b}, ${a})`,
    isUndirected: "isForward AND isBackward",
  };
  const saved = await cluster.checkpoint(`SELECT ${selection(ends)} FROM (${read})`, {});
  // A node that came after the nodes were read is left out. The check after a write finds it.
  return { sql: `SELECT * FROM ${saved.table}`, saved, mayDangle: true };
}

function idColumns(node: string, keys: Keys | undefined): Returned {
  const key = keys?.expression(node) ?? `elementId(${node})`;
  if (!keys?.areByLabel) return { [`${node}Key`]: ["STRING", `toStringOrNull(${key})`] };
  return { [`${node}Key`]: ["STRING", `toStringOrNull((${key})[1])`], [`${node}Place`]: ["BIGINT", `(${key})[0]`] };
}

/** In SQL, from `idColumns`. */
function idOf(node: string, keys: Keys | undefined): string {
  if (!keys?.areByLabel) return `${node}Key`;
  return `concat(get(array(${keys.prefixes.map(literal).join(", ")}), CAST(${node}Place AS INT)), ${node}Key)`;
}
