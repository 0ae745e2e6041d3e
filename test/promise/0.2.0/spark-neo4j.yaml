- in: write with dryRun, write, run record
  has: nodeCount size unobservedCount configuration
- in: write with dryRun, write
  has: relationshipCount targetCount cost lowerBound gap optimal interrupted coreSize leafRemoval leafRemoval.occupied
    leafRemoval.unobserved added removed spark spark.rounds spark.localArcs preProcessingMillis computeMillis warnings
    configuration.algorithm configuration.orientation configuration.randomSeed configuration.timeLimit
    configuration.writePrefix configuration.nodeWeightProperty configuration.labelWeights
    configuration.labelWeights.Node configuration.defaultWeight configuration.requiredProperty
    configuration.requiredLabels configuration.candidateProperty configuration.candidateLabels
    configuration.forbiddenProperty configuration.forbiddenLabels configuration.targetProperty
    configuration.targetLabels configuration.hops configuration.seedProperty configuration.optionalProperties
    configuration.concurrency configuration.captionProperty configuration.maxChange configuration.acceptChange
    configuration.nodeLabels configuration.relationshipTypes configuration.reverseTypes configuration.undirectedTypes
    configuration.writeLabel configuration.overwrite configuration.batchSize configuration.leaseSeconds
    configuration.database configuration.spark configuration.maxLocalArcs writeMillis nodePropertiesWritten
    nodeLabelsWritten
- in: write with dryRun
  has: configuration.keyProperties configuration.keyProperties.Node configuration.dryRun planned planned.nodeCount
    planned.propertyCount planned.labelCount planned.addedIds planned.removedIds
- in: write
  has: configuration.keyProperty coverHolds
- in: run record
  has: keyProperty keyLabels prefix tableProperties writeRelationshipTypes startedAt targetsAreComputed writeLabels
    options undirectedTypes nodeLabels state taggedAt formatVersion summary orientation tagsComplete reverseTypes
    keyProperties targetProperty finishedAt targetLabels hops runId relationshipTypes
- in: a node
  has: mdsCore mdsObservers mdsOccupied mdsObserved
