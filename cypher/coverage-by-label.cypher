// For each label of the tagged nodes: how many are monitors, observed, and observed by more than one, as of the run.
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

CALL () {
  MATCH (node) WHERE node[$prefix + 'Observers'] IS NOT NULL
  WITH node, node[$prefix + 'Observers'] AS observers
  UNWIND labels(node) AS label
  WITH label, count(*) AS nodes, count(CASE WHEN node[$prefix + 'Occupied'] THEN 1 END) AS monitors,
    count(CASE WHEN observers > 0 THEN 1 END) AS observed, count(CASE WHEN observers > 1 THEN 1 END) AS observedTwice
  RETURN collect({
    label: label, nodes: nodes, monitors: monitors, observed: observed, observedTwice: observedTwice
  }) AS rows
}
WITH run, rows, rows = [] AS isEmpty
WITH rows, CASE
  WHEN CASE WHEN isEmpty AND coalesce(run.nodeCount, 1) > 0
    THEN NOT EXISTS { MATCH (other) WHERE other[$prefix + 'Observers'] IS NOT NULL } END THEN
    "The prefix '" + run.prefix + "' has no run by labels and types: no node has its tags." +
    " Check the prefix, or run domset write."
  WHEN isEmpty AND coalesce(run.nodeCount, 1) > 0 THEN
    "No node with the tags of '" + run.prefix + "' has a label. Count the nodes by " + run.prefix + "Observers instead."
END AS problem WHERE date(problem) IS NULL

UNWIND rows AS row
RETURN row.label AS label, row.nodes AS nodes, row.monitors AS monitors, row.observed AS observed,
  row.observedTwice AS observedTwice, toFloat(row.observed) / row.nodes AS share
ORDER BY share, label
