- in: an error for a failed run
  has: code=FAILED
- in: run record during a run
  has: configuration keyLabels prefix tableProperties writeRelationshipTypes startedAt leaseUntil unobservedCount
    targetsAreComputed writeLabels options undirectedTypes nodeCount nodeLabels state taggedAt formatVersion orientation
    tagsComplete keyProperties reverseTypes targetLabels size hops runId relationshipTypes
- in: run record during a run, event outdated
  has: summary
- in: event busy, event retrying, event outdated
  has: time level event message
- in: event outdated
  has: summary.nodeCount summary.relationshipCount summary.targetCount summary.size summary.cost summary.lowerBound
    summary.gap summary.optimal summary.interrupted summary.unobservedCount summary.added summary.removed
    summary.coreSize summary.leafRemoval summary.leafRemoval.occupied summary.leafRemoval.unobserved
    summary.preProcessingMillis summary.computeMillis summary.warnings summary.configuration
    summary.configuration.algorithm summary.configuration.orientation summary.configuration.randomSeed
    summary.configuration.writePrefix summary.configuration.hops summary.configuration.seedProperty
    summary.configuration.concurrency summary.configuration.keyProperty summary.writeMillis
    summary.nodePropertiesWritten summary.coverHolds
