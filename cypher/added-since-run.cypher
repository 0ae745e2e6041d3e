// The nodes that have joined the subgraph since the last run read it, and so have no tags.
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
  WHEN run.hops IS NULL THEN
    "The prefix '" + run.prefix + "' has no run by labels and types: no run record describes its tags." +
    " Check the prefix, or run domset write."
  WHEN run.query IS NOT NULL THEN
    "The prefix '" + run.prefix + "' has no run by labels and types:" +
    " its nodes were chosen by query, so only that can tell which are new." +
    " Run domset verify, or CALL domset.verify()."
  WHEN run.tagsComplete = false THEN
    "The tags and relationships of '" + run.prefix + "' are half written." +
    " Wait for the run to end or, if it has failed, run domset write again."
END AS problem WHERE date(problem) IS NULL

MATCH (node) WHERE node[$prefix + 'Occupied'] IS NULL
  AND NOT node:DomsetRun
    AND (run.nodeLabels = [] OR any(label IN labels(node) WHERE label IN run.nodeLabels))
    AND (run.query IS NULL OR node[$prefix + 'Occupied'] IS NOT NULL)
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
  labels(node) AS labels
ORDER BY node
