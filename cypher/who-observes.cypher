// The monitors that observe one node, which may be among them unless selfObserving was false.
//   :param prefix => 'mds'
//   :param name => 'its name'
// Index: CREATE INDEX FOR (n:Service) ON (n.name), and write MATCH (node:Service {name: $name}).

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

// What each name stands for: a node with that id, or else with that key, name or id property, or else that caption.
// Names and nodes meet by grouping, which takes one pass however many names there are.
CALL (run) {
  CALL (run) {
    UNWIND [$name] AS value
    RETURN value, null AS node, null AS rank
    UNION ALL
    MATCH (node) WHERE NOT node:DomsetRun
      AND (run.nodeLabels = [] OR any(label IN labels(node) WHERE label IN run.nodeLabels))
      AND (run.query IS NULL OR node[$prefix + 'Occupied'] IS NOT NULL)
    WITH node, [
      [elementId(node), coalesce(
        head([place IN range(0, size(run.keyLabels) - 1)
          WHERE run.keyLabels[place] IN labels(node) AND node[run.keyProperties[place]] IS NOT NULL
          | run.keyLabels[place] + ':' + head([key IN [node[run.keyProperties[place]]] |
            toStringOrNull(CASE WHEN key IS :: FLOAT AND key = toIntegerOrNull(key)
              THEN toIntegerOrNull(key) ELSE key END)])]),
        node[run.keyProperty])],
      [node.name, node.id, node[run.keyProperty]] + [place IN range(0, size(run.keyLabels) - 1)
        WHERE run.keyLabels[place] IN labels(node) | node[run.keyProperties[place]]],
      [key IN keys(node) WHERE key =~ '(?i).*(name|title)' | node[key]]
    ] AS ranks
    UNWIND [0, 1, 2] AS rank
    UNWIND [value IN ranks[rank] WHERE value IS NOT NULL] AS value
    RETURN value, node, rank
  }
  RETURN toStringOrNull(CASE WHEN value IS :: FLOAT AND value = toIntegerOrNull(value)
    THEN toIntegerOrNull(value) ELSE value END) AS text,
    count(*) > count(node) AS isAsked, min(rank) AS best, collect([node, rank]) AS matches
}
WITH * WHERE isAsked
WITH run, coalesce(text, 'null') AS text,
  COLLECT {
    UNWIND matches AS pair
    WITH pair WHERE pair[1] = best AND text IS NOT NULL
    RETURN DISTINCT pair[0]
  } AS found
WITH run, text, found[0] AS node, CASE
  WHEN found = [] THEN
    "No node of the subgraph of '" + run.prefix + "' is named '" + text + "'." +
    " Give its id as domset stream prints it, or the value of its property id, name or title."
  WHEN size(found) > 1 THEN
    "The name '" + text + "' fits " + toString(size(found)) + " nodes, such as " + elementId(found[0]) +
    " and " + elementId(found[1]) + ". Give the id of one as domset stream prints it, or its element id."
END AS problem WHERE date(problem) IS NULL

// With one node to ask about, it is quicker to spread backwards from it.
WITH run, text, node, reduce(walk = {reached: [node]}, hop IN range(1, run.steps) |
  // A hop that found nothing new was the last.
  CASE WHEN size(walk.reached) = walk.before THEN walk ELSE {before: size(walk.reached), reached: COLLECT {
    UNWIND walk.reached AS near
    UNWIND [near] + [(near)-[arc]-(far) WHERE CASE WHEN CASE
      // If a query, a filter or numbers chose the arcs, follow the run's own relationships, which span all hops.
      WHEN NOT run.canBeFollowed THEN arc.domsetPrefix = $prefix AND endNode(arc) = near
      WHEN run.relationshipTypes <> [] AND NOT type(arc) IN run.relationshipTypes THEN false
      WHEN arc.domsetPrefix IS NOT NULL THEN false
      WHEN type(arc) IN run.reverseTypes THEN NOT endNode(arc) = near
      WHEN type(arc) IN run.undirectedTypes OR run.orientation = 'undirected' THEN true
      ELSE (endNode(arc) = near) = (run.orientation = 'natural')
    END THEN
      NOT far:DomsetRun
        AND (run.nodeLabels = [] OR any(label IN labels(far) WHERE label IN run.nodeLabels))
        AND (run.query IS NULL OR far[$prefix + 'Occupied'] IS NOT NULL)
    END | far] AS next
    RETURN DISTINCT next
  }} END
).reached AS reached
WITH run, text, node[$prefix + 'Observers'] AS observersThen,
  [other IN reached WHERE other[$prefix + 'Occupied'] = true AND (run.selfObserving OR other <> node)] AS monitors
WITH run, monitors, CASE
  WHEN NOT run.canBeFollowed AND observersThen IS NULL THEN
    "The node '" + text + "' has joined since the write, so it has no " + run.writeRelationshipType + " relationships." +
    " Run domset write again."
  WHEN NOT run.canBeFollowed AND observersThen <> size(monitors) THEN
    "The " + run.writeRelationshipType + " relationships do not show the observers of '" + text + "'." +
    " Either it was no target, and only targets get them, or monitors or relationships" +
    " have changed since the write. Run domset write again, with this node as a target."
END AS problem WHERE date(problem) IS NULL

UNWIND monitors AS monitor
RETURN elementId(monitor) AS elementId, coalesce(
  head([place IN range(0, size(run.keyLabels) - 1)
    WHERE run.keyLabels[place] IN labels(monitor) AND monitor[run.keyProperties[place]] IS NOT NULL
    | run.keyLabels[place] + ':' + head([key IN [monitor[run.keyProperties[place]]] |
      toStringOrNull(CASE WHEN key IS :: FLOAT AND key = toIntegerOrNull(key)
        THEN toIntegerOrNull(key) ELSE key END)])]),
  monitor[run.keyProperty], monitor.name, monitor.id, monitor.title,
  monitor[coalesce(reduce(least = null, key IN keys(monitor) |
    CASE WHEN key =~ '(?i).*(name|title)' AND coalesce(key < least, true) THEN key ELSE least END), 'name')],
  elementId(monitor)) AS monitor
ORDER BY monitor
