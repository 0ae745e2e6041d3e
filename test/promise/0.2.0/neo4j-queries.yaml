- in: added-since-run.cypher, core.cypher, goes-dark.cypher, monitors-by-reach.cypher, roles.cypher,
    single-points-of-failure.cypher, sole-dependents.cypher, unobserved.cypher, who-observes.cypher
  has: 1:elementId
- in: added-since-run.cypher, core.cypher, goes-dark.cypher, roles.cypher, sole-dependents.cypher, unobserved.cypher
  has: 2:node
- in: added-since-run.cypher
  has: 3:labels
- in: core.cypher
  has: 3:occupied 4:observers
- in: coverage-by-label.cypher
  has: 1:label 2:nodes 3:monitors 4:observed 5:observedTwice 6:share
- in: freshness.cypher
  has: 1:prefix 2:lastRun 3:taggedAt 4:ageSeconds 5:tagsComplete 6:monitors 7:nodes 8:error
- in: goes-dark.cypher
  has: 3:observers
- in: monitors-by-reach.cypher, single-points-of-failure.cypher, who-observes.cypher
  has: 2:monitor
- in: monitors-by-reach.cypher
  has: 3:reach
- in: roles.cypher
  has: 3:role 4:occupied
- in: single-points-of-failure.cypher
  has: 3:darkCount 4:dark
- in: sole-dependents.cypher
  has: 3:monitor
