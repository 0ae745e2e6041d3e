// The Cypher that several of the analysts' queries share. Each file must stand alone, so each gets a copy.
import { OWNER, RECORD_LABEL } from "../../adapters/common/own-marks.js";
import { NEWEST_FORMAT } from "../../adapters/neo4j/common/run-record.js";

/** A template in which a value of several lines is indented like the line that it starts on. */
export function cypher(texts: TemplateStringsArray, ...values: readonly string[]): string {
  const joined = values.reduce((text, value, index) => {
    const line = text.slice(text.lastIndexOf("\n") + 1);
    const margin = " ".repeat(line.length - line.trimStart().length);
    return text + value.replace(/\n(?!\n)/g, `\n${margin}`) + texts[index + 1];
  }, texts[0]);
  return joined.trim();
}

/** A condition, and the lines of a message. In those, `{expression}` is Cypher for a text, and must not be null. */
export type Problem = readonly [when: string, ...message: string[]];

/**
 * Raises an error for the first problem that holds. Otherwise passes `variables` on.
 * No WHERE may follow directly: the planner would join the two, and might drop a row before it can raise.
 */
export function refuse(variables: string, ...problems: readonly Problem[]): string {
  const asText = (line: string, index: number): string =>
    `"${index > 0 ? " " : ""}${line.replace(/\{(.+?)\}/g, '" + $1 + "')}"`.replace(/^"" \+ | \+ ""$/g, "");
  const cases = problems.map(([when, ...lines]) => `WHEN ${when} THEN\n  ${lines.map(asText).join(" +\n  ")}`);
  return cypher`
WITH ${variables}, CASE
  ${cases.join("\n")}
END AS problem WHERE date(problem) IS NULL`;
}

export const VERIFY = "Run domset verify, or CALL domset.verify().";

/** Keep this wording, since users' programs may match it. */
export const NO_RUN = "The prefix '{run.prefix}' has no run by labels and types:";

export const NO_RECORD: Problem = [
  "run.hops IS NULL",
  `${NO_RUN} no run record describes its tags.`,
  "Check the prefix, or run domset write.",
];

export const NEWER_RECORD: Problem = [
  `run.formatVersion > ${NEWEST_FORMAT}`,
  "The run record of '{run.prefix}' is from a newer domset. Use the queries that came with that one.",
];

export const NEEDS_RELATIONSHIPS: Problem = [
  "NOT run.canBeFollowed AND run.writeRelationshipType IS NULL",
  "This run needs writeRelationshipType. Set it, and run domset write again.",
  NO_RUN,
  "its arcs were chosen by {run.chosenBy}.",
];

export function halfWritten(andAlso?: string): Problem {
  return [
    `run.tagsComplete = false${andAlso ? ` AND ${andAlso}` : ""}`,
    "The tags and relationships of '{run.prefix}' are half written.",
    "Wait for the run to end or, if it has failed, run domset write again.",
  ];
}

/** Binds `run`, even where the prefix has no record. */
export function readRun(...problems: readonly Problem[]): string {
  return cypher`
// The run record, with defaults for what an older one lacks.
OPTIONAL MATCH (record:${RECORD_LABEL} {prefix: $prefix}) WHERE record.hops IS NOT NULL
WITH coalesce(properties(record), {}) AS record LIMIT 1
WITH record,
  [key IN ['query', 'relationshipFilter', 'relationshipWeightProperty'] WHERE record[key] IS NOT NULL][0] AS chosenBy
WITH record {
  .*, prefix: coalesce($prefix, 'null'), chosenBy: chosenBy, canBeFollowed: chosenBy IS NULL,
  steps: CASE WHEN chosenBy IS NULL THEN record.hops ELSE 1 END,
  reverseTypes: coalesce(record.reverseTypes, []), undirectedTypes: coalesce(record.undirectedTypes, []),
  keyLabels: coalesce(record.keyLabels, []), targetLabels: coalesce(record.targetLabels, []),
  selfObserving: coalesce(record.selfObserving, true)
} AS run
// Cypher cannot raise an error of its own. A problem is no date, so date() fails and quotes it.
${refuse("run", NEWER_RECORD, ...problems)}`;
}

export function tag(node: string, name: "Occupied" | "Observers" | "Core" | "Role"): string {
  return `${node}[$prefix + '${name}']`;
}

export function isMonitor(node: string): string {
  return `${tag(node, "Occupied")} = true`;
}

function hasOneOf(labels: string, node: string): string {
  return `(${labels} = [] OR any(label IN labels(${node}) WHERE label IN ${labels}))`;
}

/** A condition. For a run with `query`, only the tags show which nodes were in its subgraph. */
export function isInSubgraph(node: string): string {
  return cypher`
NOT ${node}:${RECORD_LABEL}
  AND ${hasOneOf("run.nodeLabels", node)}
  AND (run.query IS NULL OR ${tag(node, "Occupied")} IS NOT NULL)`;
}

export function hasTargetLabel(node: string): string {
  return hasOneOf("run.targetLabels", node);
}

export function hasTargetFlag(node: string): string {
  const flag = `${node}[run.targetProperty]`;
  return cypher`
coalesce(toLower(trim(toStringOrNull(${flag}))) IN ['true', 'yes']
  OR toFloatOrNull(${flag}) = 1, false)`;
}

/**
 * A value as the text of an id. The float 7.0 becomes "7": JavaScript prints it so, and its driver sends 7 as that
 * float.
 */
function asText(value: string): string {
  return cypher`
toStringOrNull(CASE WHEN ${value} IS :: FLOAT AND ${value} = toIntegerOrNull(${value})
  THEN toIntegerOrNull(${value}) ELSE ${value} END)`;
}

/** `Label:value`, or null. */
function keyByLabel(node: string): string {
  return cypher`
head([place IN range(0, size(run.keyLabels) - 1)
  WHERE run.keyLabels[place] IN labels(${node}) AND ${node}[run.keyProperties[place]] IS NOT NULL
  | run.keyLabels[place] + ':' + head([key IN [${node}[run.keyProperties[place]]] |
    ${asText("key")}])])`;
}

/** A list: the values of such properties as `productName`, which domset's messages also take for captions. */
function furtherCaptions(node: string): string {
  return `[key IN keys(${node}) WHERE key =~ '(?i).*(name|title)' | ${node}[key]]`;
}

/** The further caption whose property name sorts first. `keys()` has no fixed order. */
function firstFurtherCaption(node: string): string {
  return cypher`
${node}[coalesce(reduce(least = null, key IN keys(${node}) |
  CASE WHEN key =~ '(?i).*(name|title)' AND coalesce(key < least, true) THEN key ELSE least END), 'name')]`;
}

/** An expression: the name that results show for a node. */
export function nameOf(node: string): string {
  return cypher`
coalesce(
  ${keyByLabel(node)},
  ${node}[run.keyProperty], ${node}.name, ${node}.id, ${node}.title,
  ${firstFurtherCaption(node)},
  elementId(${node}))`;
}

/** The rows for each `node`, under its name, and what else `columns` asks for. */
export function returnNamed(node: string, ...columns: readonly string[]): string {
  return `RETURN ${[`elementId(${node}) AS elementId, ${nameOf(node)} AS ${node}`, ...columns].join(",\n  ")}`;
}

/** A row for each of `names`, with `text` and its `node`. `eachNode` binds `node`, and may read `imports`. */
export function findNamed(names: string, imports: string, eachNode: string): string {
  return cypher`
// What each name stands for: a node with that id, or else with that key, name or id property, or else that caption.
// Names and nodes meet by grouping, which takes one pass however many names there are.
CALL (${imports}) {
  CALL (${imports}) {
    UNWIND ${names} AS value
    RETURN value, null AS node, null AS rank
    UNION ALL
    ${eachNode}
    WITH node, [
      [elementId(node), coalesce(
        ${keyByLabel("node")},
        node[run.keyProperty])],
      [node.name, node.id, node[run.keyProperty]] + [place IN range(0, size(run.keyLabels) - 1)
        WHERE run.keyLabels[place] IN labels(node) | node[run.keyProperties[place]]],
      ${furtherCaptions("node")}
    ] AS ranks
    UNWIND [0, 1, 2] AS rank
    UNWIND [value IN ranks[rank] WHERE value IS NOT NULL] AS value
    RETURN value, node, rank
  }
  RETURN ${asText("value")} AS text,
    count(*) > count(node) AS isAsked, min(rank) AS best, collect([node, rank]) AS matches
}
WITH * WHERE isAsked
WITH ${imports}, coalesce(text, 'null') AS text,
  COLLECT {
    UNWIND matches AS pair
    WITH pair WHERE pair[1] = best AND text IS NOT NULL
    RETURN DISTINCT pair[0]
  } AS found
${refuse(
  `${imports}, text, found[0] AS node`,
  [
    "found = []",
    "No node of the subgraph of '{run.prefix}' is named '{text}'.",
    "Give its id as domset stream prints it, or the value of its property id, name or title.",
  ],
  [
    "size(found) > 1",
    "The name '{text}' fits {toString(size(found))} nodes, such as {elementId(found[0])}",
    "and {elementId(found[1])}. Give the id of one as domset stream prints it, or its element id.",
  ],
)}`;
}

/** An expression: `near`, and the nodes that it observes over one arc or, backwards, that observe it. */
function nearAndNext(direction: "forwards" | "backwards"): string {
  const isAlong = `${direction === "forwards" ? "startNode" : "endNode"}(arc) = near`;
  // One CASE, or the planner might scan for `far` instead of following `arc`.
  return cypher`
[near] + [(near)-[arc]-(far) WHERE CASE WHEN CASE
  // If a query, a filter or numbers chose the arcs, follow the run's own relationships, which span all hops.
  WHEN NOT run.canBeFollowed THEN ${isOwn("arc")} AND ${isAlong}
  WHEN run.relationshipTypes <> [] AND NOT type(arc) IN run.relationshipTypes THEN false
  WHEN arc.${OWNER} IS NOT NULL THEN false
  WHEN type(arc) IN run.reverseTypes THEN NOT ${isAlong}
  WHEN type(arc) IN run.undirectedTypes OR run.orientation = 'undirected' THEN true
  ELSE (${isAlong}) = (run.orientation = 'natural')
END THEN
  ${isInSubgraph("far")}
END | far]`;
}

/** An expression: the nodes within reach of the list `nodes`, or within `hops` of them. */
export function spread(nodes: string, direction: "forwards" | "backwards", hops = "run.steps"): string {
  return cypher`
reduce(walk = {reached: ${nodes}}, hop IN range(1, ${hops}) |
  // A hop that found nothing new was the last.
  CASE WHEN size(walk.reached) = walk.before THEN walk ELSE {before: size(walk.reached), reached: COLLECT {
    UNWIND walk.reached AS near
    UNWIND ${nearAndNext(direction)} AS next
    RETURN DISTINCT next
  }} END
).reached`;
}

/**
 * From `starts`, a list of `{nodes, source}`, gives a row for each `node` within reach, with the `sources` that reach
 * it. Each source reaches its own nodes. With `most`, a node's `sources` may be cut short, but not to fewer than that
 * many. `imports` are the variables that `most` may read. The sources take only the last hop together, since reduce()
 * allows no grouping.
 */
export function spreadSources(most?: string, ...imports: readonly string[]): string {
  return cypher`
CALL (${["run", "starts", ...imports].join(", ")}) {
  CALL (run, starts) {
    UNWIND starts AS start
    WITH start.nodes AS origins, start.source AS source
    UNWIND ${spread("origins", "forwards", "run.steps - 1")} AS last
    RETURN last AS near, collect(source) AS arrived
  }
  // All take the last hop together, so a hub's relationships are read once, and not for each monitor beside it.
  UNWIND ${nearAndNext("forwards")} AS node
  UNWIND arrived${most === undefined ? "" : `[..${most}]`} AS source
  RETURN node, collect(DISTINCT source) AS sources
}`;
}

/** For `spreadSources`: each of `monitors` as a source of its own. */
export function eachAlone(monitors: string, source = "monitor"): string {
  return `[monitor IN ${monitors} | {nodes: [monitor], source: ${source}}]`;
}

/** A condition: `monitor`, which has `node` within reach, observes it. */
export function observes(monitor: string, node: string): string {
  return `(run.selfObserving OR ${monitor} <> ${node})`;
}

export function isOwn(relationship: string): string {
  return `${relationship}.${OWNER} = $prefix`;
}

/** An expression: the write left relationships, and there are as many of those and of `monitors` as it counted. */
export const IS_INTACT = cypher`
CASE WHEN run.writeRelationshipType IS NOT NULL AND size(monitors) = run.size THEN
  run.writeRelationshipCount = COUNT {
    UNWIND monitors AS one
    UNWIND [(one)-[link]->() WHERE ${isOwn("link")} | 1] AS each
    RETURN each
  }
ELSE false END`;

/** For a query that answers for all of `monitors`, which it passes on with `run`. Adds `isIntact`. */
export function checkMonitors(variables: string): string {
  const hasLostObservers = cypher`
CASE WHEN run.canBeFollowed OR isIntact THEN false ELSE size(monitors) > run.size OR EXISTS {
  MATCH (target) WHERE ${isInSubgraph("target")}
    AND ${hasTargetLabel("target")}
    AND (run.targetProperty IS NULL OR run.targetsAreComputed OR
      ${hasTargetFlag("target")})
  WITH target, [target] + [(target)<-[link]-(other) WHERE ${isOwn("link")} | other] AS linked
  WHERE ${tag("target", "Observers")} <> size([one IN linked WHERE ${isMonitor("one")}
    AND ${observes("one", "target")}])
  RETURN target
} END`;
  return cypher`
// Relationships that went with a deleted target do no harm. Any other loss shows in the tags of a target.
WITH ${variables}, ${IS_INTACT} AS isIntact
WITH ${variables}, isIntact,
  ${hasLostObservers} AS hasChanged
${refuse(
  `${variables}, isIntact`,
  [
    "monitors = [] AND run.size > 0",
    "No node of the subgraph is tagged as a monitor of '{run.prefix}' any more. Run domset write again.",
  ],
  [
    "hasChanged",
    "The monitors of '{run.prefix}' or their {run.writeRelationshipType} relationships",
    "have changed since the write. Run domset write again.",
  ],
)}`;
}
