// The monitors whose failure alone would leave targets unobserved, with those targets. One may be the monitor.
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
  WHEN run.tagsComplete = false THEN
    "The tags and relationships of '" + run.prefix + "' are half written." +
    " Wait for the run to end or, if it has failed, run domset write again."
END AS problem WHERE date(problem) IS NULL

WITH run, COLLECT {
  MATCH (node) WHERE NOT node:DomsetRun
    AND (run.nodeLabels = [] OR any(label IN labels(node) WHERE label IN run.nodeLabels))
    AND (run.query IS NULL OR node[$prefix + 'Occupied'] IS NOT NULL)
  RETURN node
} AS nodes
WITH run, nodes, [node IN nodes WHERE node[$prefix + 'Occupied'] = true] AS monitors
// Relationships that went with a deleted target do no harm. Any other loss shows in the tags of a target.
WITH run, nodes, monitors, CASE WHEN run.writeRelationshipType IS NOT NULL AND size(monitors) = run.size THEN
  run.writeRelationshipCount = COUNT {
    UNWIND monitors AS one
    UNWIND [(one)-[link]->() WHERE link.domsetPrefix = $prefix | 1] AS each
    RETURN each
  }
ELSE false END AS isIntact
WITH run, nodes, monitors, isIntact,
  CASE WHEN run.canBeFollowed OR isIntact THEN false ELSE size(monitors) > run.size OR EXISTS {
    MATCH (target) WHERE NOT target:DomsetRun
      AND (run.nodeLabels = [] OR any(label IN labels(target) WHERE label IN run.nodeLabels))
      AND (run.query IS NULL OR target[$prefix + 'Occupied'] IS NOT NULL)
      AND (run.targetLabels = [] OR any(label IN labels(target) WHERE label IN run.targetLabels))
      AND (run.targetProperty IS NULL OR run.targetsAreComputed OR
        coalesce(toLower(trim(toStringOrNull(target[run.targetProperty]))) IN ['true', 'yes']
          OR toFloatOrNull(target[run.targetProperty]) = 1, false))
    WITH target, [target] + [(target)<-[link]-(other) WHERE link.domsetPrefix = $prefix | other] AS linked
    WHERE target[$prefix + 'Observers'] <> size([one IN linked WHERE one[$prefix + 'Occupied'] = true
      AND (run.selfObserving OR one <> target)])
    RETURN target
  } END AS hasChanged
WITH run, nodes, monitors, isIntact, CASE
  WHEN monitors = [] AND run.size > 0 THEN
    "No node of the subgraph is tagged as a monitor of '" + run.prefix + "' any more. Run domset write again."
  WHEN hasChanged THEN
    "The monitors of '" + run.prefix + "' or their " + run.writeRelationshipType + " relationships" +
    " have changed since the write. Run domset write again."
END AS problem WHERE date(problem) IS NULL
WITH run, monitors, isIntact, run.targetProperty IS NULL OR
  (NOT coalesce(run.targetsAreComputed, false) AND any(node IN nodes WHERE node[run.targetProperty] IS NOT NULL))
  AS areTargetsStored

// Three monitors within reach, of which one may be the node itself, are enough to show that it has several observers.
WITH run, isIntact, areTargetsStored, [monitor IN monitors | {nodes: [monitor], source: monitor}] AS starts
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
  UNWIND arrived[..3] AS source
  RETURN node, collect(DISTINCT source) AS sources
}
WITH run, isIntact, areTargetsStored, node, [source IN sources WHERE (run.selfObserving OR source <> node)] AS sources
WITH run, isIntact, areTargetsStored, node, sources, sources[0] AS monitor
// No relationship leads to a monitor that is no target, so others may observe it unseen.
WHERE size(sources) = 1 AND (run.canBeFollowed OR size(sources) = node[$prefix + 'Observers'])
  AND (run.targetLabels = [] OR any(label IN labels(node) WHERE label IN run.targetLabels))

WITH run, node, monitor, CASE
  WHEN run.targetProperty IS NULL THEN true
  WHEN areTargetsStored THEN coalesce(toLower(trim(toStringOrNull(node[run.targetProperty]))) IN ['true', 'yes']
    OR toFloatOrNull(node[run.targetProperty]) = 1, false)
  // Of the nodes that other monitors observed, the write gave relationships to the targets alone.
  WHEN any(owner IN [(node)<-[link]-() | link.domsetPrefix = $prefix] WHERE owner) THEN true
  WHEN isIntact AND node[$prefix + 'Observers'] >
    CASE WHEN run.selfObserving AND node[$prefix + 'Occupied'] = true THEN 1 ELSE 0 END THEN false
END AS isTarget
WHERE coalesce(isTarget, true)
WITH *, CASE WHEN isTarget IS NULL THEN coalesce(toStringOrNull(coalesce(
  head([place IN range(0, size(run.keyLabels) - 1)
    WHERE run.keyLabels[place] IN labels(node) AND node[run.keyProperties[place]] IS NOT NULL
    | run.keyLabels[place] + ':' + head([key IN [node[run.keyProperties[place]]] |
      toStringOrNull(CASE WHEN key IS :: FLOAT AND key = toIntegerOrNull(key)
        THEN toIntegerOrNull(key) ELSE key END)])]),
  node[run.keyProperty], node.name, node.id, node.title,
  node[coalesce(reduce(least = null, key IN keys(node) |
    CASE WHEN key =~ '(?i).*(name|title)' AND coalesce(key < least, true) THEN key ELSE least END), 'name')],
  elementId(node))), elementId(node)) END AS text
WITH run, node, monitor, CASE
  WHEN isTarget IS NULL THEN
    "One monitor alone observes '" + text + "', but Cypher cannot read whether it is a target: '" + run.targetProperty + "'" +
    " came from nodeQuery or a table, or is on no node now. Use sole-dependents."
END AS problem WHERE date(problem) IS NULL
WITH run, monitor, collect(node) AS nodes
RETURN elementId(monitor) AS elementId, coalesce(
  head([place IN range(0, size(run.keyLabels) - 1)
    WHERE run.keyLabels[place] IN labels(monitor) AND monitor[run.keyProperties[place]] IS NOT NULL
    | run.keyLabels[place] + ':' + head([key IN [monitor[run.keyProperties[place]]] |
      toStringOrNull(CASE WHEN key IS :: FLOAT AND key = toIntegerOrNull(key)
        THEN toIntegerOrNull(key) ELSE key END)])]),
  monitor[run.keyProperty], monitor.name, monitor.id, monitor.title,
  monitor[coalesce(reduce(least = null, key IN keys(monitor) |
    CASE WHEN key =~ '(?i).*(name|title)' AND coalesce(key < least, true) THEN key ELSE least END), 'name')],
  elementId(monitor)) AS monitor,
  size(nodes) AS darkCount,
  COLLECT {
    UNWIND nodes AS one
    RETURN coalesce(
      head([place IN range(0, size(run.keyLabels) - 1)
        WHERE run.keyLabels[place] IN labels(one) AND one[run.keyProperties[place]] IS NOT NULL
        | run.keyLabels[place] + ':' + head([key IN [one[run.keyProperties[place]]] |
          toStringOrNull(CASE WHEN key IS :: FLOAT AND key = toIntegerOrNull(key)
            THEN toIntegerOrNull(key) ELSE key END)])]),
      one[run.keyProperty], one.name, one.id, one.title,
      one[coalesce(reduce(least = null, key IN keys(one) |
        CASE WHEN key =~ '(?i).*(name|title)' AND coalesce(key < least, true) THEN key ELSE least END), 'name')],
      elementId(one)) AS name
    ORDER BY name
  } AS dark
ORDER BY darkCount DESC, monitor
