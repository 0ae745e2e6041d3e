// The nodes that lose their last observer if the named monitors fail. With targetLabels, only those that have one.
//   :param prefix => 'mds'
//   :param failed => ['one name', 'another']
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

WITH run, nodes, monitors
CALL (run, nodes) {
  // What each name stands for: a node with that id, or else with that key, name or id property, or else that caption.
  // Names and nodes meet by grouping, which takes one pass however many names there are.
  CALL (run, nodes) {
    CALL (run, nodes) {
      UNWIND coalesce([] + $failed, [null]) AS value
      RETURN value, null AS node, null AS rank
      UNION ALL
      UNWIND nodes AS node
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
  WITH run, nodes, coalesce(text, 'null') AS text,
    COLLECT {
      UNWIND matches AS pair
      WITH pair WHERE pair[1] = best AND text IS NOT NULL
      RETURN DISTINCT pair[0]
    } AS found
  WITH run, nodes, text, found[0] AS node, CASE
    WHEN found = [] THEN
      "No node of the subgraph of '" + run.prefix + "' is named '" + text + "'." +
      " Give its id as domset stream prints it, or the value of its property id, name or title."
    WHEN size(found) > 1 THEN
      "The name '" + text + "' fits " + toString(size(found)) + " nodes, such as " + elementId(found[0]) +
      " and " + elementId(found[1]) + ". Give the id of one as domset stream prints it, or its element id."
  END AS problem WHERE date(problem) IS NULL
  WITH node, CASE
    WHEN NOT coalesce(node[$prefix + 'Occupied'] = true, false) THEN
      "The node '" + text + "' is no monitor of '" + run.prefix + "', so it cannot fail as one. Leave it out."
  END AS problem WHERE date(problem) IS NULL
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
WITH run, failed, [monitor IN failed | {nodes: [monitor], source: monitor}] + CASE WHEN run.selfObserving
  THEN [{nodes: working, source: 'working'}]
  ELSE [monitor IN working | {nodes: [monitor], source: elementId(monitor)}]
END AS starts
// Among this many sources at least two are working, so one of them is not the node itself.
CALL (run, starts, failed) {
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
  UNWIND arrived[..size(failed) + 2] AS source
  RETURN node, collect(DISTINCT source) AS sources
}
WITH run, node, [source IN sources WHERE (run.selfObserving OR source <> node) AND source <> elementId(node)] AS sources
// No relationship leads to a monitor that is no target, so others may observe it unseen.
WHERE sources <> [] AND none(source IN sources WHERE source IS :: STRING)
  AND (run.canBeFollowed OR size(sources) = node[$prefix + 'Observers'])
  AND (run.targetLabels = [] OR any(label IN labels(node) WHERE label IN run.targetLabels))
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
  COLLECT {
    UNWIND sources AS one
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
  } AS observers
ORDER BY node
