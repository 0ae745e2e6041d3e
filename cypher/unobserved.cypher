// The tagged nodes that no monitor observes, judged by today's relationships and not by mdsObserved.
// Nodes made since the run have no tags; `domset verify` finds those too.
// The arrow must match the run: add its relationship types, and turn it round for orientation reverse.
MATCH (node {mdsOccupied: false})
WHERE NOT EXISTS { ({mdsOccupied: true})-->(node) }
RETURN elementId(node) AS elementId, coalesce(node.name, node.id) AS node
ORDER BY node
