// The monitors that observe one node, which may be among them. In Neo4j Browser, first run  :param name => 'its name'
// The arrow must match the run: add its relationship types, and turn it round for orientation reverse.
MATCH (monitor {mdsOccupied: true})-[*0..1]->(node)
WHERE coalesce(node.name, node.id) = $name AND node.mdsOccupied IS NOT NULL
RETURN DISTINCT elementId(monitor) AS elementId, coalesce(monitor.name, monitor.id) AS monitor
ORDER BY monitor
