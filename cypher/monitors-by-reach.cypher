// The monitors, by how many nodes each observes, itself included.
// The arrow must match the run: add its relationship types, and turn it round for orientation reverse.
MATCH (monitor {mdsOccupied: true})
OPTIONAL MATCH (monitor)-->(other)
WHERE other <> monitor AND other.mdsOccupied IS NOT NULL
RETURN elementId(monitor) AS elementId, coalesce(monitor.name, monitor.id) AS monitor, 1 + count(DISTINCT other) AS reach
ORDER BY reach DESC, monitor
