// The core: the part of the graph where simple rules do not settle the monitors, and the solver had to choose.
MATCH (node {mdsCore: true})
RETURN elementId(node) AS elementId, coalesce(node.name, node.id) AS node, node.mdsOccupied AS occupied,
       node.mdsObservers AS observers
ORDER BY occupied DESC, node
