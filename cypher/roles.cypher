// Each node's role as of the last write: critical in every minimum set, intermittent in some, redundant in none.
//   :param prefix => 'mds'
// Index: if the subgraph has one label, write MATCH (node:Service) to spare the scan of the other nodes.

// The run record, with defaults for what an older one lacks.
OPTIONAL MATCH (record:DomsetRun {prefix: $prefix}) WHERE record.hops IS NOT NULL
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
WITH run, CASE
  WHEN run.formatVersion > 3 THEN
    "The run record of '" + run.prefix + "' is from a newer domset. Use the queries that came with that one."
  WHEN run.tagsComplete = false THEN
    "The tags and relationships of '" + run.prefix + "' are half written." +
    " Wait for the run to end or, if it has failed, run domset write again."
END AS problem WHERE date(problem) IS NULL

WITH run, COLLECT {
  MATCH (node) WHERE node[$prefix + 'Role'] IN ['critical', 'intermittent', 'redundant', 'unknown']
    AND node[$prefix + 'Observers'] IS NOT NULL
  RETURN node
} AS nodes
WITH run, nodes, nodes = [] AS isEmpty
WITH run, nodes, CASE
  WHEN CASE WHEN isEmpty AND coalesce(run.nodeCount, 1) > 0
    THEN NOT EXISTS { MATCH (other) WHERE other[$prefix + 'Observers'] IS NOT NULL } END THEN
    "The prefix '" + run.prefix + "' has no run by labels and types: no node has its tags." +
    " Check the prefix, or run domset write."
  WHEN CASE WHEN run.hops IS NULL THEN isEmpty ELSE run.roles IS NULL END THEN
    "The last write under '" + run.prefix + "' had no roles. Set roles, and run domset write again."
  WHEN isEmpty AND run.nodeCount > 0 THEN
    "No node has the tag " + run.prefix + "Role any more. Run domset write again."
END AS problem WHERE date(problem) IS NULL

UNWIND nodes AS node
RETURN elementId(node) AS elementId, coalesce(
  head([place IN range(0, size(run.keyLabels) - 1)
    WHERE run.keyLabels[place] IN labels(node) AND node[run.keyProperties[place]] IS NOT NULL
    | run.keyLabels[place] + ':' + head([key IN [node[run.keyProperties[place]]] |
      toStringOrNull(CASE WHEN key IS :: FLOAT AND key = toIntegerOrNull(key)
        THEN toIntegerOrNull(key) ELSE key END)])]),
  node[run.keyProperty], node.name, node.id, node.title,
  node[coalesce(reduce(least = null, key IN keys(node) |
    CASE WHEN key =~ '(?i).*(name|title)' AND coalesce(key < least, true) THEN key ELSE least END), 'name')],
  elementId(node)) AS node,
  node[$prefix + 'Role'] AS role,
  node[$prefix + 'Occupied'] AS occupied
ORDER BY CASE role WHEN 'critical' THEN 0 WHEN 'intermittent' THEN 1 WHEN 'redundant' THEN 2 WHEN 'unknown' THEN 3 END,
  node
