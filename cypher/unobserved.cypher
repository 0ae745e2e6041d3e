// The targets that no monitor observes.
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
  WHEN NOT run.canBeFollowed AND run.writeRelationshipType IS NULL THEN
    "This run needs writeRelationshipType. Set it, and run domset write again." +
    " The prefix '" + run.prefix + "' has no run by labels and types:" +
    " its arcs were chosen by " + run.chosenBy + "."
  WHEN run.tagsComplete = false AND (NOT run.canBeFollowed OR run.targetsAreComputed) THEN
    "The tags and relationships of '" + run.prefix + "' are half written." +
    " Wait for the run to end or, if it has failed, run domset write again."
  WHEN NOT run.canBeFollowed AND run.summary CONTAINS '"coverHolds":false' THEN
    "The graph changed during the write, so the " + run.writeRelationshipType + " relationships" +
    " cannot tell what is observed. Run domset verify, or CALL domset.verify()."
END AS problem WHERE date(problem) IS NULL

WITH run, COLLECT {
  MATCH (node) WHERE NOT node:DomsetRun
    AND (run.nodeLabels = [] OR any(label IN labels(node) WHERE label IN run.nodeLabels))
    AND (run.query IS NULL OR node[$prefix + 'Occupied'] IS NOT NULL)
  RETURN node
} AS nodes
WITH run, nodes, [node IN nodes WHERE node[$prefix + 'Occupied'] = true] AS monitors
// Whether the relationships of the write are all there, and whether today's nodes say which are targets.
WITH run, nodes, monitors, CASE WHEN run.writeRelationshipType IS NOT NULL AND size(monitors) = run.size THEN
  run.writeRelationshipCount = COUNT {
    UNWIND monitors AS one
    UNWIND [(one)-[link]->() WHERE link.domsetPrefix = $prefix | 1] AS each
    RETURN each
  }
ELSE false END AS isIntact,
  run.targetProperty IS NULL OR
    (NOT coalesce(run.targetsAreComputed, false) AND any(node IN nodes WHERE node[run.targetProperty] IS NOT NULL))
    AS areTargetsStored
// If targets are not stored, the counts may still show that every node that the write left unobserved was a target.
WITH run, nodes, monitors, isIntact, areTargetsStored, CASE WHEN NOT areTargetsStored THEN
  run.nodeCount = size([node IN nodes WHERE node[$prefix + 'Observers'] IS NOT NULL]) AND
  run.unobservedCount = size([node IN nodes WHERE node[$prefix + 'Observers'] = 0
    AND (run.targetLabels = [] OR any(label IN labels(node) WHERE label IN run.targetLabels))])
END AS wereAllTargets
WITH run, nodes, monitors, isIntact, areTargetsStored, wereAllTargets, CASE
  WHEN nodes = [] AND run.nodeCount > 0 THEN
    "No node of the subgraph of '" + run.prefix + "' is left, or none has its tags. Run domset write again."
END AS problem WHERE date(problem) IS NULL

// Monitors that observe themselves spread as one. Others must be told apart, since none counts for itself.
WITH run, nodes, isIntact, areTargetsStored, wereAllTargets,
  CASE WHEN run.selfObserving THEN monitors ELSE [] END AS asOne,
  CASE WHEN run.selfObserving THEN [] ELSE [monitor IN monitors | {nodes: [monitor], source: monitor}] END AS starts
CALL (run, starts) {
  CALL (run, starts) {
    CALL (run, starts) {
      UNWIND starts AS start
      WITH start.nodes AS origins, start.source AS source
      UNWIND reduce(walk = {reached: origins}, hop IN range(1, run.steps - 1) |
        // A hop that found nothing new was the last.
        CASE WHEN size(walk.reached) = walk.before THEN walk ELSE {before: size(walk.reached), reached: COLLECT {
          UNWIND walk.reached AS near
          UNWIND [near] + [(near)-[arc]-(far) WHERE CASE WHEN CASE
            // If a query, a filter or numbers chose the arcs, follow the run's own relationships, which span all hops.
            WHEN NOT run.canBeFollowed THEN arc.domsetPrefix = $prefix AND startNode(arc) = near
            WHEN run.relationshipTypes <> [] AND NOT type(arc) IN run.relationshipTypes THEN false
            WHEN arc.domsetPrefix IS NOT NULL THEN false
            WHEN type(arc) IN run.reverseTypes THEN NOT startNode(arc) = near
            WHEN type(arc) IN run.undirectedTypes OR run.orientation = 'undirected' THEN true
            ELSE (startNode(arc) = near) = (run.orientation = 'natural')
          END THEN
            NOT far:DomsetRun
              AND (run.nodeLabels = [] OR any(label IN labels(far) WHERE label IN run.nodeLabels))
              AND (run.query IS NULL OR far[$prefix + 'Occupied'] IS NOT NULL)
          END | far] AS next
          RETURN DISTINCT next
        }} END
      ).reached AS last
      RETURN last AS near, collect(source) AS arrived
    }
    // All take the last hop together, so a hub's relationships are read once, and not for each monitor beside it.
    UNWIND [near] + [(near)-[arc]-(far) WHERE CASE WHEN CASE
      // If a query, a filter or numbers chose the arcs, follow the run's own relationships, which span all hops.
      WHEN NOT run.canBeFollowed THEN arc.domsetPrefix = $prefix AND startNode(arc) = near
      WHEN run.relationshipTypes <> [] AND NOT type(arc) IN run.relationshipTypes THEN false
      WHEN arc.domsetPrefix IS NOT NULL THEN false
      WHEN type(arc) IN run.reverseTypes THEN NOT startNode(arc) = near
      WHEN type(arc) IN run.undirectedTypes OR run.orientation = 'undirected' THEN true
      ELSE (startNode(arc) = near) = (run.orientation = 'natural')
    END THEN
      NOT far:DomsetRun
        AND (run.nodeLabels = [] OR any(label IN labels(far) WHERE label IN run.nodeLabels))
        AND (run.query IS NULL OR far[$prefix + 'Occupied'] IS NOT NULL)
    END | far] AS node
    UNWIND arrived[..2] AS source
    RETURN node, collect(DISTINCT source) AS sources
  }
  RETURN collect(CASE WHEN sources <> [node] THEN node END) AS reachedByAnother
}
WITH run, nodes, isIntact, areTargetsStored, wereAllTargets, reachedByAnother +
  reduce(walk = {reached: asOne}, hop IN range(1, run.steps) |
    // A hop that found nothing new was the last.
    CASE WHEN size(walk.reached) = walk.before THEN walk ELSE {before: size(walk.reached), reached: COLLECT {
      UNWIND walk.reached AS near
      UNWIND [near] + [(near)-[arc]-(far) WHERE CASE WHEN CASE
        // If a query, a filter or numbers chose the arcs, follow the run's own relationships, which span all hops.
        WHEN NOT run.canBeFollowed THEN arc.domsetPrefix = $prefix AND startNode(arc) = near
        WHEN run.relationshipTypes <> [] AND NOT type(arc) IN run.relationshipTypes THEN false
        WHEN arc.domsetPrefix IS NOT NULL THEN false
        WHEN type(arc) IN run.reverseTypes THEN NOT startNode(arc) = near
        WHEN type(arc) IN run.undirectedTypes OR run.orientation = 'undirected' THEN true
        ELSE (startNode(arc) = near) = (run.orientation = 'natural')
      END THEN
        NOT far:DomsetRun
          AND (run.nodeLabels = [] OR any(label IN labels(far) WHERE label IN run.nodeLabels))
          AND (run.query IS NULL OR far[$prefix + 'Occupied'] IS NOT NULL)
      END | far] AS next
      RETURN DISTINCT next
    }} END
  ).reached AS reached
CALL (nodes, reached) {
  UNWIND [[nodes, false], [reached, true]] AS group
  UNWIND group[0] AS node
  RETURN node, max(group[1]) AS isObserved
}
WITH run, isIntact, areTargetsStored, wereAllTargets, node, node[$prefix + 'Observers'] AS observersThen
WHERE NOT isObserved AND (run.targetLabels = [] OR any(label IN labels(node) WHERE label IN run.targetLabels))

// Whether each unobserved node is a target, or null where that cannot be known.
WITH run, isIntact, node, observersThen, CASE
  WHEN run.targetProperty IS NULL THEN true
  WHEN areTargetsStored THEN coalesce(toLower(trim(toStringOrNull(node[run.targetProperty]))) IN ['true', 'yes']
    OR toFloatOrNull(node[run.targetProperty]) = 1, false)
  // Of the nodes that other monitors observed, the write gave relationships to the targets alone.
  WHEN any(owner IN [(node)<-[link]-() | link.domsetPrefix = $prefix] WHERE owner) THEN true
  WHEN observersThen = 0 AND run.unobservedCount = 0 THEN false
  WHEN observersThen = 0 AND wereAllTargets THEN true
  WHEN observersThen > 0 AND isIntact THEN false
END AS isTarget
// A node that has become a target since the write has no relationships, though it was observed.
WHERE coalesce(isTarget, true) AND (run.canBeFollowed OR NOT isIntact OR coalesce(observersThen, 0) = 0)
WITH run, node, observersThen, isTarget, coalesce(
  head([place IN range(0, size(run.keyLabels) - 1)
    WHERE run.keyLabels[place] IN labels(node) AND node[run.keyProperties[place]] IS NOT NULL
    | run.keyLabels[place] + ':' + head([key IN [node[run.keyProperties[place]]] |
      toStringOrNull(CASE WHEN key IS :: FLOAT AND key = toIntegerOrNull(key)
        THEN toIntegerOrNull(key) ELSE key END)])]),
  node[run.keyProperty], node.name, node.id, node.title,
  node[coalesce(reduce(least = null, key IN keys(node) |
    CASE WHEN key =~ '(?i).*(name|title)' AND coalesce(key < least, true) THEN key ELSE least END), 'name')],
  elementId(node)) AS name
WITH *, coalesce(toStringOrNull(name), elementId(node)) AS text
WITH node, name, CASE
  WHEN NOT run.canBeFollowed AND observersThen IS NULL THEN
    "The node '" + text + "' has joined since the write, so the " + run.writeRelationshipType + " relationships" +
    " cannot tell whether it is observed. Run domset verify, or CALL domset.verify()."
  WHEN NOT run.canBeFollowed AND observersThen > 0 THEN
    "The monitors of '" + run.prefix + "' or their " + run.writeRelationshipType + " relationships" +
    " have changed since the write, so they cannot tell whether '" + text + "' is observed." +
    " Run domset verify, or CALL domset.verify()."
  WHEN isTarget IS NULL THEN
    "No monitor observes '" + text + "', but Cypher cannot read whether it is a target: '" + run.targetProperty + "'" +
    " came from nodeQuery or a table, or is on no node now. Run domset verify, or CALL domset.verify()."
END AS problem WHERE date(problem) IS NULL
RETURN elementId(node) AS elementId, name AS node
ORDER BY node
