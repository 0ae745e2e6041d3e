// The core: the part of the graph where simple rules do not settle the monitors, and the solver had to choose.
//   :param prefix => 'mds'
// Index: CREATE INDEX FOR (n:Service) ON (n.mdsCore), and write MATCH (node:Service {mdsCore: true}).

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
  MATCH (node) WHERE node[$prefix + 'Core'] = true
  RETURN node
} AS nodes
// An empty core is an answer only if some node has tags. The search ends at the first.
WITH run, nodes, nodes = [] AS isEmpty
WITH run, nodes, CASE
  WHEN CASE WHEN isEmpty AND coalesce(run.nodeCount, 1) > 0
    THEN NOT EXISTS { MATCH (other) WHERE other[$prefix + 'Observers'] IS NOT NULL } END THEN
    "The prefix '" + run.prefix + "' has no run by labels and types: no node has its tags." +
    " Check the prefix, or run domset write."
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
  node[$prefix + 'Occupied'] AS occupied,
  node[$prefix + 'Observers'] AS observers
ORDER BY occupied DESC, node
