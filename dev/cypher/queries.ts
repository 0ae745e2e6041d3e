// The analysts' queries. Their file names, parameters and columns are public. docs/queries.md says what each answers.
import { ROLES } from "../../src/problem/roles.js";
import {
  checkMonitors,
  cypher,
  eachAlone,
  findNamed,
  halfWritten,
  hasTargetFlag,
  hasTargetLabel,
  IS_INTACT,
  isInSubgraph,
  isMonitor,
  isOwn,
  NEEDS_RELATIONSHIPS,
  NO_RECORD,
  NO_RUN,
  nameOf,
  observes,
  type Problem,
  readRun,
  refuse,
  returnNamed,
  spread,
  spreadSources,
  tag,
  VERIFY,
} from "./parts.js";

const PREFIX = "//   :param prefix => 'mds'";
const ONE_LABEL =
  "// Index: if the subgraph has one label, write MATCH (node:Service) to spare the scan of the other nodes.";
const MONITOR_LABEL = "// Index: with a writeLabel, write MATCH (monitor:Monitor) to spare the scan of all nodes.";

const RUN_WITH_ARCS = readRun(NO_RECORD, NEEDS_RELATIONSHIPS, halfWritten());

const MONITORS = cypher`
WITH run, COLLECT {
  MATCH (monitor) WHERE ${isMonitor("monitor")}
    AND ${isInSubgraph("monitor")}
  RETURN monitor
} AS monitors`;

const NODES_AND_MONITORS = cypher`
WITH run, COLLECT {
  MATCH (node) WHERE ${isInSubgraph("node")}
  RETURN node
} AS nodes
WITH run, nodes, [node IN nodes WHERE ${isMonitor("node")}] AS monitors`;

/** `sources` are all the observers of `node`. */
const ARE_ALL_KNOWN = `(run.canBeFollowed OR size(sources) = ${tag("node", "Observers")})`;
const WHY_NOT_ALL_KNOWN = "// No relationship leads to a monitor that is no target, so others may observe it unseen.";

/** Takes `monitors`, and gives a row for each `node` that one `monitor` alone observes. Passes `variables` on. */
function withOneObserver(variables: string): string {
  return cypher`
// Three monitors within reach, of which one may be the node itself, are enough to show that it has several observers.
WITH ${variables}, ${eachAlone("monitors")} AS starts
${spreadSources("3")}
WITH ${variables}, node, [source IN sources WHERE ${observes("source", "node")}] AS sources
WITH ${variables}, node, sources, sources[0] AS monitor
${WHY_NOT_ALL_KNOWN}
WHERE size(sources) = 1 AND ${ARE_ALL_KNOWN}
  AND ${hasTargetLabel("node")}`;
}

/** An expression: today's `nodes` say which are targets. */
const ARE_TARGETS_STORED = cypher`
run.targetProperty IS NULL OR
  (NOT coalesce(run.targetsAreComputed, false) AND any(node IN nodes WHERE node[run.targetProperty] IS NOT NULL))`;

/** An expression: whether `node` is a target, or null where that cannot be known. `cases` may know more. */
function isTarget(...cases: readonly string[]): string {
  return cypher`
CASE
  WHEN run.targetProperty IS NULL THEN true
  WHEN areTargetsStored THEN ${hasTargetFlag("node")}
  // Of the nodes that other monitors observed, the write gave relationships to the targets alone.
  WHEN any(owner IN [(node)<-[link]-() | ${isOwn("link")}] WHERE owner) THEN true
  ${cases.join("\n")}
END`;
}

function unknownTarget(finding: string, cure: string): Problem {
  return [
    "isTarget IS NULL",
    `${finding}, but Cypher cannot read whether it is a target: '{run.targetProperty}'`,
    `came from nodeQuery or a table, or is on no node now. ${cure}`,
  ];
}

/** An expression: the sorted names of the list `nodes`. */
function namesOf(nodes: string): string {
  return cypher`
COLLECT {
    UNWIND ${nodes} AS one
    RETURN ${nameOf("one")} AS name
    ORDER BY name
  }`;
}

const NO_TAGS: Problem = [
  `CASE WHEN isEmpty AND coalesce(run.nodeCount, 1) > 0\n  THEN NOT EXISTS { MATCH (other) WHERE ${tag("other", "Observers")} IS NOT NULL } END`,
  `${NO_RUN} no node has its tags.`,
  "Check the prefix, or run domset write.",
];

const addedSinceRun = cypher`
// The nodes that have joined the subgraph since the last run read it, and so have no tags.
${PREFIX}
${ONE_LABEL}

${readRun(
  NO_RECORD,
  ["run.query IS NOT NULL", NO_RUN, "its nodes were chosen by query, so only that can tell which are new.", VERIFY],
  halfWritten(),
)}

MATCH (node) WHERE ${tag("node", "Occupied")} IS NULL
  AND ${isInSubgraph("node")}
${returnNamed("node", "labels(node) AS labels")}
ORDER BY node`;

const core = cypher`
// The core: the part of the graph where simple rules do not settle the monitors, and the solver had to choose.
${PREFIX}
// Index: CREATE INDEX FOR (n:Service) ON (n.mdsCore), and write MATCH (node:Service {mdsCore: true}).

${readRun(halfWritten())}

WITH run, COLLECT {
  MATCH (node) WHERE ${tag("node", "Core")} = true
  RETURN node
} AS nodes
// An empty core is an answer only if some node has tags. The search ends at the first.
WITH run, nodes, nodes = [] AS isEmpty
${refuse("run, nodes", NO_TAGS)}

UNWIND nodes AS node
${returnNamed("node", `${tag("node", "Occupied")} AS occupied`, `${tag("node", "Observers")} AS observers`)}
ORDER BY occupied DESC, node`;

const coverageByLabel = cypher`
// For each label of the tagged nodes: how many are monitors, observed, and observed by more than one, as of the run.
${PREFIX}
${ONE_LABEL}

${readRun(halfWritten())}

CALL () {
  MATCH (node) WHERE ${tag("node", "Observers")} IS NOT NULL
  WITH node, ${tag("node", "Observers")} AS observers
  UNWIND labels(node) AS label
  WITH label, count(*) AS nodes, count(CASE WHEN ${tag("node", "Occupied")} THEN 1 END) AS monitors,
    count(CASE WHEN observers > 0 THEN 1 END) AS observed, count(CASE WHEN observers > 1 THEN 1 END) AS observedTwice
  RETURN collect({
    label: label, nodes: nodes, monitors: monitors, observed: observed, observedTwice: observedTwice
  }) AS rows
}
WITH run, rows, rows = [] AS isEmpty
${refuse("rows", NO_TAGS, [
  "isEmpty AND coalesce(run.nodeCount, 1) > 0",
  "No node with the tags of '{run.prefix}' has a label. Count the nodes by {run.prefix}Observers instead.",
])}

UNWIND rows AS row
RETURN row.label AS label, row.nodes AS nodes, row.monitors AS monitors, row.observed AS observed,
  row.observedTwice AS observedTwice, toFloat(row.observed) / row.nodes AS share
ORDER BY share, label`;

const goesDark = cypher`
// The nodes that lose their last observer if the named monitors fail. With targetLabels, only those that have one.
${PREFIX}
//   :param failed => ['one name', 'another']
${ONE_LABEL}

${RUN_WITH_ARCS}

${NODES_AND_MONITORS}
${checkMonitors("run, nodes, monitors")}

WITH run, nodes, monitors
CALL (run, nodes) {
  ${findNamed("coalesce([] + $failed, [null])", "run, nodes", "UNWIND nodes AS node")}
  ${refuse("node", [
    `NOT coalesce(${isMonitor("node")}, false)`,
    "The node '{text}' is no monitor of '{run.prefix}', so it cannot fail as one. Leave it out.",
  ])}
  RETURN collect(DISTINCT node) AS failed
}

CALL (monitors, failed) {
  CALL (monitors, failed) {
    UNWIND monitors + failed AS monitor
    RETURN monitor, count(*) AS mentions
  }
  RETURN collect(CASE WHEN mentions = 1 THEN monitor END) AS working
}
// A working monitor's source is a text. If monitors observe themselves, all the working ones can share one source.
WITH run, failed, ${eachAlone("failed")} + CASE WHEN run.selfObserving
  THEN [{nodes: working, source: 'working'}]
  ELSE ${eachAlone("working", "elementId(monitor)")}
END AS starts
// Among this many sources at least two are working, so one of them is not the node itself.
${spreadSources("size(failed) + 2", "failed")}
WITH run, node, [source IN sources WHERE ${observes("source", "node")} AND source <> elementId(node)] AS sources
${WHY_NOT_ALL_KNOWN}
WHERE sources <> [] AND none(source IN sources WHERE source IS :: STRING)
  AND ${ARE_ALL_KNOWN}
  AND ${hasTargetLabel("node")}
${returnNamed("node", `${namesOf("sources")} AS observers`)}
ORDER BY node`;

const monitorsByReach = cypher`
// The monitors, by how many nodes each observes, itself included unless selfObserving was false.
// With targetLabels, only nodes that have one count.
${PREFIX}
${MONITOR_LABEL}

${RUN_WITH_ARCS}

${MONITORS}
${checkMonitors("run, monitors")}

// Each pair of a monitor and a node that it observes takes memory, so the monitors spread 200 at a time.
UNWIND range(0, size(monitors) - 1, 200) AS first
WITH run, ${eachAlone("monitors[first..first + 200]")} AS starts
CALL (run, starts) {
  ${spreadSources()}
  UNWIND sources AS monitor
  RETURN monitor, count(CASE WHEN ${observes("monitor", "node")}
    AND ${hasTargetLabel("node")} THEN 1 END) AS reach
}
${returnNamed("monitor", "reach")}
ORDER BY reach DESC, monitor`;

const roles = cypher`
// Each node's role as of the last write: critical in every minimum set, intermittent in some, redundant in none.
${PREFIX}
${ONE_LABEL}

${readRun(halfWritten())}

WITH run, COLLECT {
  MATCH (node) WHERE ${tag("node", "Role")} IN [${ROLES.map((role) => `'${role}'`).join(", ")}]
    AND ${tag("node", "Observers")} IS NOT NULL
  RETURN node
} AS nodes
WITH run, nodes, nodes = [] AS isEmpty
${refuse(
  "run, nodes",
  NO_TAGS,
  [
    "CASE WHEN run.hops IS NULL THEN isEmpty ELSE run.roles IS NULL END",
    "The last write under '{run.prefix}' had no roles. Set roles, and run domset write again.",
  ],
  ["isEmpty AND run.nodeCount > 0", "No node has the tag {run.prefix}Role any more. Run domset write again."],
)}

UNWIND nodes AS node
${returnNamed("node", `${tag("node", "Role")} AS role`, `${tag("node", "Occupied")} AS occupied`)}
ORDER BY CASE role ${ROLES.map((role, place) => `WHEN '${role}' THEN ${place}`).join(" ")} END,
  node`;

const singlePointsOfFailure = cypher`
// The monitors whose failure alone would leave targets unobserved, with those targets. One may be the monitor.
${PREFIX}
${ONE_LABEL}

${RUN_WITH_ARCS}

${NODES_AND_MONITORS}
${checkMonitors("run, nodes, monitors")}
WITH run, monitors, isIntact, ${ARE_TARGETS_STORED}
  AS areTargetsStored

${withOneObserver("run, isIntact, areTargetsStored")}

WITH run, node, monitor, ${isTarget(
  `WHEN isIntact AND ${tag("node", "Observers")} >\n  CASE WHEN run.selfObserving AND ${isMonitor("node")} THEN 1 ELSE 0 END THEN false`,
)} AS isTarget
WHERE coalesce(isTarget, true)
WITH *, CASE WHEN isTarget IS NULL THEN coalesce(toStringOrNull(${nameOf("node")}), elementId(node)) END AS text
${refuse("run, node, monitor", unknownTarget("One monitor alone observes '{text}'", "Use sole-dependents."))}
WITH run, monitor, collect(node) AS nodes
${returnNamed("monitor", "size(nodes) AS darkCount", `${namesOf("nodes")} AS dark`)}
ORDER BY darkCount DESC, monitor`;

const soleDependents = cypher`
// The nodes that depend on one monitor alone. A monitor that no other observes depends on itself,
// unless selfObserving was false. With targetLabels, only the nodes that have one.
${PREFIX}
${MONITOR_LABEL}

${RUN_WITH_ARCS}

${MONITORS}
${checkMonitors("run, monitors")}

${withOneObserver("run")}
${returnNamed("node", `${nameOf("monitor").replaceAll("\n", "\n  ")} AS monitor`)}
ORDER BY monitor, node`;

// If only the monitors are read from the tags, this query also answers during a write, and shows what is not yet
// covered.
const unobserved = cypher`
// The targets that no monitor observes.
${PREFIX}
${ONE_LABEL}

${readRun(NO_RECORD, NEEDS_RELATIONSHIPS, halfWritten("(NOT run.canBeFollowed OR run.targetsAreComputed)"), [
  `NOT run.canBeFollowed AND run.summary CONTAINS '"coverHolds":false'`,
  "The graph changed during the write, so the {run.writeRelationshipType} relationships",
  `cannot tell what is observed. ${VERIFY}`,
])}

${NODES_AND_MONITORS}
// Whether the relationships of the write are all there, and whether today's nodes say which are targets.
WITH run, nodes, monitors, ${IS_INTACT} AS isIntact,
  ${ARE_TARGETS_STORED}
    AS areTargetsStored
// If targets are not stored, the counts may still show that every node that the write left unobserved was a target.
WITH run, nodes, monitors, isIntact, areTargetsStored, CASE WHEN NOT areTargetsStored THEN
  run.nodeCount = size([node IN nodes WHERE ${tag("node", "Observers")} IS NOT NULL]) AND
  run.unobservedCount = size([node IN nodes WHERE ${tag("node", "Observers")} = 0
    AND ${hasTargetLabel("node")}])
END AS wereAllTargets
${refuse("run, nodes, monitors, isIntact, areTargetsStored, wereAllTargets", [
  "nodes = [] AND run.nodeCount > 0",
  "No node of the subgraph of '{run.prefix}' is left, or none has its tags. Run domset write again.",
])}

// Monitors that observe themselves spread as one. Others must be told apart, since none counts for itself.
WITH run, nodes, isIntact, areTargetsStored, wereAllTargets,
  CASE WHEN run.selfObserving THEN monitors ELSE [] END AS asOne,
  CASE WHEN run.selfObserving THEN [] ELSE ${eachAlone("monitors")} END AS starts
CALL (run, starts) {
  ${spreadSources("2")}
  RETURN collect(CASE WHEN sources <> [node] THEN node END) AS reachedByAnother
}
WITH run, nodes, isIntact, areTargetsStored, wereAllTargets, reachedByAnother +
  ${spread("asOne", "forwards")} AS reached
CALL (nodes, reached) {
  UNWIND [[nodes, false], [reached, true]] AS group
  UNWIND group[0] AS node
  RETURN node, max(group[1]) AS isObserved
}
WITH run, isIntact, areTargetsStored, wereAllTargets, node, ${tag("node", "Observers")} AS observersThen
WHERE NOT isObserved AND ${hasTargetLabel("node")}

// Whether each unobserved node is a target, or null where that cannot be known.
WITH run, isIntact, node, observersThen, ${isTarget(
  "WHEN observersThen = 0 AND run.unobservedCount = 0 THEN false",
  "WHEN observersThen = 0 AND wereAllTargets THEN true",
  "WHEN observersThen > 0 AND isIntact THEN false",
)} AS isTarget
// A node that has become a target since the write has no relationships, though it was observed.
WHERE coalesce(isTarget, true) AND (run.canBeFollowed OR NOT isIntact OR coalesce(observersThen, 0) = 0)
WITH run, node, observersThen, isTarget, ${nameOf("node")} AS name
WITH *, coalesce(toStringOrNull(name), elementId(node)) AS text
${refuse(
  "node, name",
  [
    "NOT run.canBeFollowed AND observersThen IS NULL",
    "The node '{text}' has joined since the write, so the {run.writeRelationshipType} relationships",
    `cannot tell whether it is observed. ${VERIFY}`,
  ],
  [
    "NOT run.canBeFollowed AND observersThen > 0",
    "The monitors of '{run.prefix}' or their {run.writeRelationshipType} relationships",
    "have changed since the write, so they cannot tell whether '{text}' is observed.",
    VERIFY,
  ],
  unknownTarget("No monitor observes '{text}'", VERIFY),
)}
RETURN elementId(node) AS elementId, name AS node
ORDER BY node`;

const whoObserves = cypher`
// The monitors that observe one node, which may be among them unless selfObserving was false.
${PREFIX}
//   :param name => 'its name'
// Index: CREATE INDEX FOR (n:Service) ON (n.name), and write MATCH (node:Service {name: $name}).

${RUN_WITH_ARCS}

${findNamed("[$name]", "run", `MATCH (node) WHERE ${isInSubgraph("node")}`)}

// With one node to ask about, it is quicker to spread backwards from it.
WITH run, text, node, ${spread("[node]", "backwards")} AS reached
WITH run, text, ${tag("node", "Observers")} AS observersThen,
  [other IN reached WHERE ${isMonitor("other")} AND ${observes("other", "node")}] AS monitors
${refuse(
  "run, monitors",
  [
    "NOT run.canBeFollowed AND observersThen IS NULL",
    "The node '{text}' has joined since the write, so it has no {run.writeRelationshipType} relationships.",
    "Run domset write again.",
  ],
  [
    "NOT run.canBeFollowed AND observersThen <> size(monitors)",
    "The {run.writeRelationshipType} relationships do not show the observers of '{text}'.",
    "Either it was no target, and only targets get them, or monitors or relationships",
    "have changed since the write. Run domset write again, with this node as a target.",
  ],
)}

UNWIND monitors AS monitor
${returnNamed("monitor")}
ORDER BY monitor`;

/** By file name. freshness.cypher shares nothing with these, and is its own source. */
export const QUERIES: Readonly<Record<string, string>> = {
  "added-since-run": addedSinceRun,
  core,
  "coverage-by-label": coverageByLabel,
  "goes-dark": goesDark,
  "monitors-by-reach": monitorsByReach,
  roles,
  "single-points-of-failure": singlePointsOfFailure,
  "sole-dependents": soleDependents,
  unobserved,
  "who-observes": whoObserves,
};
