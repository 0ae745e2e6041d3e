- in: arguments of domset.clear, arguments of domset.estimate, arguments of domset.sets, arguments of domset.stats,
    arguments of domset.stream, arguments of domset.verify, arguments of domset.write
  has: 1:configuration
- in: arguments of domset.clear, arguments of domset.estimate, arguments of domset.sets, arguments of domset.stats,
    arguments of domset.stream, arguments of domset.verify, arguments of domset.write, arguments of domset.of
  has: optional:configuration
- in: columns of domset.clear, columns of domset.estimate, columns of domset.stats, columns of domset.verify, columns of
    domset.write, domset.stats, domset.write, domset.write with dryRun, domset.clear, domset.stats with roles,
    domset.write with roles, domset.verify with roles, domset.estimate with roles, domset.clear after roles,
    domset.stats with minObservers, domset.write with minObservers, domset.verify with minObservers, domset.estimate
    with minObservers, domset.clear after minObservers, domset.stats with connected, domset.write with connected,
    domset.verify with connected, domset.estimate with connected, domset.clear after connected, domset.stats with
    independent, domset.write with independent, domset.verify with independent, domset.estimate with independent,
    domset.clear after independent, domset.stats with selfObserving, domset.write with selfObserving, domset.verify with
    selfObserving, domset.estimate with selfObserving, domset.clear after selfObserving, domset.stats with
    writeRelationshipType, domset.write with writeRelationshipType, domset.verify with writeRelationshipType,
    domset.estimate with writeRelationshipType, domset.clear after writeRelationshipType, domset.stats with types and
    labels, domset.write with types and labels, domset.verify with types and labels, domset.estimate with types and
    labels, domset.clear after types and labels, domset.stats with more types and labels, domset.write with more types
    and labels, domset.verify with more types and labels, domset.estimate with more types and labels, domset.clear after
    more types and labels
  has: nodeCount configuration
- in:
    columns of domset.clear, domset.clear, domset.clear after roles, domset.clear after minObservers, domset.clear after
    connected, domset.clear after independent, domset.clear after selfObserving, domset.clear after
    writeRelationshipType, domset.clear after types and labels, domset.clear after more types and labels
  has: propertyCount labelCount
- in: columns of domset.clear, columns of domset.write, domset.write with writeRelationshipType, domset.clear after
    writeRelationshipType
  has: relationshipsDeleted
- in: columns of domset.clear, columns of domset.estimate, columns of domset.sets, columns of domset.stats, columns of
    domset.verify, columns of domset.write, domset.stats, domset.write, domset.write with dryRun, domset.clear,
    domset.stats with roles, domset.write with roles, domset.verify with roles, domset.estimate with roles, domset.clear
    after roles, domset.stats with minObservers, domset.write with minObservers, domset.verify with minObservers,
    domset.estimate with minObservers, domset.clear after minObservers, domset.stats with connected, domset.write with
    connected, domset.verify with connected, domset.estimate with connected, domset.clear after connected, domset.stats
    with independent, domset.write with independent, domset.verify with independent, domset.estimate with independent,
    domset.clear after independent, domset.stats with selfObserving, domset.write with selfObserving, domset.verify with
    selfObserving, domset.estimate with selfObserving, domset.clear after selfObserving, domset.stats with
    writeRelationshipType, domset.write with writeRelationshipType, domset.verify with writeRelationshipType,
    domset.estimate with writeRelationshipType, domset.clear after writeRelationshipType, domset.stats with types and
    labels, domset.write with types and labels, domset.verify with types and labels, domset.estimate with types and
    labels, domset.clear after types and labels, domset.stats with more types and labels, domset.write with more types
    and labels, domset.verify with more types and labels, domset.estimate with more types and labels, domset.clear after
    more types and labels, domset.sets
  has: warnings
- in: columns of domset.estimate, columns of domset.stats, columns of domset.verify, columns of domset.write,
    domset.stats, domset.write, domset.write with dryRun, domset.stats with roles, domset.write with roles,
    domset.verify with roles, domset.estimate with roles, domset.stats with minObservers, domset.write with
    minObservers, domset.verify with minObservers, domset.estimate with minObservers, domset.stats with connected,
    domset.write with connected, domset.verify with connected, domset.estimate with connected, domset.stats with
    independent, domset.write with independent, domset.verify with independent, domset.estimate with independent,
    domset.stats with selfObserving, domset.write with selfObserving, domset.verify with selfObserving, domset.estimate
    with selfObserving, domset.stats with writeRelationshipType, domset.write with writeRelationshipType, domset.verify
    with writeRelationshipType, domset.estimate with writeRelationshipType, domset.stats with types and labels,
    domset.write with types and labels, domset.verify with types and labels, domset.estimate with types and labels,
    domset.stats with more types and labels, domset.write with more types and labels, domset.verify with more types and
    labels, domset.estimate with more types and labels
  has: relationshipCount
- in: columns of domset.estimate, domset.estimate with roles, domset.estimate with minObservers, domset.estimate with
    connected, domset.estimate with independent, domset.estimate with selfObserving, domset.estimate with
    writeRelationshipType, domset.estimate with types and labels, domset.estimate with more types and labels
  has: exact memoryBytes
- in: columns of domset.estimate, columns of domset.write, domset.write with writeRelationshipType, domset.estimate with
    writeRelationshipType
  has: writeRelationshipCount
- in: columns of domset.sets, domset.sets
  has: nodes ids complete hasMore
- in: columns of domset.sets, columns of domset.stats, columns of domset.verify, columns of domset.write, domset.stats,
    domset.write, domset.write with dryRun, domset.stats with roles, domset.write with roles, domset.verify with roles,
    domset.stats with minObservers, domset.write with minObservers, domset.verify with minObservers, domset.stats with
    connected, domset.write with connected, domset.verify with connected, domset.stats with independent, domset.write
    with independent, domset.verify with independent, domset.stats with selfObserving, domset.write with selfObserving,
    domset.verify with selfObserving, domset.stats with writeRelationshipType, domset.write with writeRelationshipType,
    domset.verify with writeRelationshipType, domset.stats with types and labels, domset.write with types and labels,
    domset.verify with types and labels, domset.stats with more types and labels, domset.write with more types and
    labels, domset.verify with more types and labels, domset.sets
  has: optimal
- in:
    columns of domset.stats, columns of domset.verify, columns of domset.write, domset.stats, domset.write, domset.write
    with dryRun, domset.stats with roles, domset.write with roles, domset.verify with roles, domset.stats with
    minObservers, domset.write with minObservers, domset.verify with minObservers, domset.stats with connected,
    domset.write with connected, domset.verify with connected, domset.stats with independent, domset.write with
    independent, domset.verify with independent, domset.stats with selfObserving, domset.write with selfObserving,
    domset.verify with selfObserving, domset.stats with writeRelationshipType, domset.write with writeRelationshipType,
    domset.verify with writeRelationshipType, domset.stats with types and labels, domset.write with types and labels,
    domset.verify with types and labels, domset.stats with more types and labels, domset.write with more types and
    labels, domset.verify with more types and labels
  has: targetCount size cost lowerBound gap interrupted unobservedCount coreSize leafRemoval preProcessingMillis
    computeMillis
- in: columns of domset.stats, columns of domset.verify, columns of domset.write, domset.stats, domset.write with dryRun
  has: observedUpperBound
- in:
    columns of domset.stats, columns of domset.verify, columns of domset.write, domset.stats, domset.write, domset.write
    with dryRun, domset.write with roles, domset.write with minObservers, domset.write with connected, domset.write with
    independent, domset.write with selfObserving, domset.write with writeRelationshipType, domset.write with types and
    labels, domset.write with more types and labels
  has: added removed
- in: columns of domset.stats, columns of domset.verify, columns of domset.write, domset.stats with minObservers,
    domset.write with minObservers, domset.verify with minObservers
  has: shortCount
- in: columns of domset.stats, columns of domset.verify, columns of domset.write, domset.stats with roles, domset.write
    with roles, domset.verify with roles, domset.of with roles
  has: roles
- in: columns of domset.stream, domset.stream with roles
  has: node id occupied observed core observers role
- in: columns of domset.verify, domset.verify with roles, domset.verify with minObservers, domset.verify with connected,
    domset.verify with independent, domset.verify with selfObserving, domset.verify with writeRelationshipType,
    domset.verify with types and labels, domset.verify with more types and labels
  has: valid staleCount unobserved misplaced
- in: columns of domset.verify, domset.verify with selfObserving
  has: names
- in: columns of domset.verify, domset.verify with minObservers
  has: underObserved
- in: columns of domset.write, domset.write, domset.write with dryRun, domset.write with roles, domset.write with
    minObservers, domset.write with connected, domset.write with independent, domset.write with selfObserving,
    domset.write with writeRelationshipType, domset.write with types and labels, domset.write with more types and labels
  has: writeMillis nodePropertiesWritten
- in: columns of domset.write, domset.write, domset.write with roles, domset.write with minObservers, domset.write with
    connected, domset.write with independent, domset.write with selfObserving, domset.write with writeRelationshipType,
    domset.write with types and labels, domset.write with more types and labels
  has: coverHolds
- in: columns of domset.write, domset.write with dryRun
  has: planned
- in: columns of domset.write, domset.write with writeRelationshipType
  has: relationshipsWritten
- in: columns of domset.write, domset.write, domset.write with dryRun, domset.write with writeRelationshipType
  has: nodeLabelsWritten
- in: arguments of domset.of
  has: 1:source 2:target 3:configuration
- in: domset.stats, domset.write, domset.write with dryRun, domset.clear, domset.stats with roles, domset.write with
    roles, domset.verify with roles, domset.estimate with roles, domset.clear after roles, domset.stats with
    minObservers, domset.write with minObservers, domset.verify with minObservers, domset.estimate with minObservers,
    domset.clear after minObservers, domset.stats with connected, domset.write with connected, domset.verify with
    connected, domset.estimate with connected, domset.clear after connected, domset.stats with independent, domset.write
    with independent, domset.verify with independent, domset.estimate with independent, domset.clear after independent,
    domset.stats with selfObserving, domset.write with selfObserving, domset.verify with selfObserving, domset.estimate
    with selfObserving, domset.clear after selfObserving, domset.stats with writeRelationshipType, domset.write with
    writeRelationshipType, domset.verify with writeRelationshipType, domset.estimate with writeRelationshipType,
    domset.clear after writeRelationshipType, domset.stats with types and labels, domset.write with types and labels,
    domset.verify with types and labels, domset.estimate with types and labels, domset.clear after types and labels,
    domset.stats with more types and labels, domset.write with more types and labels, domset.verify with more types and
    labels, domset.estimate with more types and labels, domset.clear after more types and labels
  has: configuration.algorithm configuration.concurrency configuration.hops configuration.orientation
    configuration.randomSeed configuration.writePrefix
- in: domset.stats, domset.write with dryRun, domset.stats with selfObserving, domset.write with selfObserving,
    domset.verify with selfObserving, domset.estimate with selfObserving, domset.stats with more types and labels,
    domset.write with more types and labels, domset.verify with more types and labels, domset.estimate with more types
    and labels
  has: configuration.allowUnobserved
- in: domset.stats, domset.write with dryRun
  has: configuration.defaultWeight configuration.forbiddenProperty configuration.keyProperty configuration.maxSize
    configuration.nodeWeightProperty configuration.relationshipTypes configuration.requiredProperty
    configuration.seedProperty configuration.timeLimit
- in: domset.stats, domset.write with dryRun, domset.stats with types and labels, domset.write with types and labels,
    domset.verify with types and labels, domset.estimate with types and labels
  has: configuration.nodeLabels
- in: domset.stats, domset.write with dryRun, domset.stats with more types and labels, domset.write with more types and
    labels, domset.verify with more types and labels, domset.estimate with more types and labels
  has: configuration.targetProperty
- in: domset.stats, domset.write, domset.write with dryRun, domset.stats with roles, domset.write with roles,
    domset.verify with roles, domset.stats with minObservers, domset.write with minObservers, domset.verify with
    minObservers, domset.stats with connected, domset.write with connected, domset.verify with connected, domset.stats
    with independent, domset.write with independent, domset.verify with independent, domset.stats with selfObserving,
    domset.write with selfObserving, domset.verify with selfObserving, domset.stats with writeRelationshipType,
    domset.write with writeRelationshipType, domset.verify with writeRelationshipType, domset.stats with types and
    labels, domset.write with types and labels, domset.verify with types and labels, domset.stats with more types and
    labels, domset.write with more types and labels, domset.verify with more types and labels
  has: leafRemoval.occupied leafRemoval.unobserved
- in: domset.write
  has: configuration.overwrite configuration.query
- in: domset.write, domset.stats with writeRelationshipType, domset.write with writeRelationshipType, domset.verify with
    writeRelationshipType, domset.estimate with writeRelationshipType
  has: configuration.writeLabel
- in: domset.write with dryRun
  has: configuration.dryRun planned.addedIds planned.labelCount planned.nodeCount planned.propertyCount planned.removedIds
- in: domset.of, domset.of with roles
  has: monitors summary
- in: domset.of
  has: summary.added summary.computeMillis summary.configuration summary.configuration.algorithm
    summary.configuration.allowUnobserved summary.configuration.concurrency summary.configuration.defaultWeight
    summary.configuration.forbiddenProperty summary.configuration.hops summary.configuration.keyProperty
    summary.configuration.maxSize summary.configuration.nodeWeightProperty summary.configuration.orientation
    summary.configuration.randomSeed summary.configuration.requiredProperty summary.configuration.seedProperty
    summary.configuration.targetProperty summary.configuration.timeLimit summary.configuration.writePrefix
    summary.coreSize summary.cost summary.gap summary.interrupted summary.leafRemoval summary.leafRemoval.occupied
    summary.leafRemoval.unobserved summary.lowerBound summary.nodeCount summary.observedUpperBound summary.optimal
    summary.preProcessingMillis summary.relationshipCount summary.removed summary.size summary.targetCount
    summary.unobservedCount summary.warnings
- in:
    domset.stats with roles, domset.write with roles, domset.verify with roles, domset.estimate with roles, domset.stats
    with minObservers, domset.write with minObservers, domset.verify with minObservers, domset.estimate with
    minObservers, domset.stats with connected, domset.write with connected, domset.verify with connected,
    domset.estimate with connected, domset.stats with independent, domset.write with independent, domset.verify with
    independent, domset.estimate with independent, domset.stats with selfObserving, domset.write with selfObserving,
    domset.verify with selfObserving, domset.estimate with selfObserving, domset.stats with writeRelationshipType,
    domset.write with writeRelationshipType, domset.verify with writeRelationshipType, domset.estimate with
    writeRelationshipType, domset.stats with types and labels, domset.write with types and labels, domset.verify with
    types and labels, domset.estimate with types and labels, domset.stats with more types and labels, domset.write with
    more types and labels, domset.verify with more types and labels, domset.estimate with more types and labels
  has: configuration.acceptChange
- in: domset.stats with roles, domset.write with roles, domset.verify with roles, domset.estimate with roles
  has: configuration.roles
- in: domset.stats with roles, domset.write with roles, domset.verify with roles, domset.of with roles
  has: roles.critical roles.intermittent roles.redundant roles.unknown
- in: domset.stats with minObservers, domset.write with minObservers, domset.verify with minObservers, domset.estimate
    with minObservers
  has: configuration.minObservers
- in: domset.stats with connected, domset.write with connected, domset.verify with connected, domset.estimate with
    connected
  has: configuration.connected
- in: domset.stats with independent, domset.write with independent, domset.verify with independent, domset.estimate with
    independent
  has: configuration.independent
- in:
    domset.stats with selfObserving, domset.write with selfObserving, domset.verify with selfObserving, domset.estimate
    with selfObserving
  has: configuration.selfObserving
- in: domset.stats with writeRelationshipType, domset.write with writeRelationshipType, domset.verify with
    writeRelationshipType, domset.estimate with writeRelationshipType
  has: configuration.writeRelationshipType
- in: domset.stats with types and labels, domset.write with types and labels, domset.verify with types and labels,
    domset.estimate with types and labels
  has: configuration.candidateLabels configuration.candidateProperty configuration.keyProperties
    configuration.keyProperties.Node configuration.labelWeights configuration.labelWeights.Node
    configuration.optionalProperties configuration.parameters configuration.parameters.always
    configuration.relationshipFilter configuration.targetLabels configuration.undirectedTypes
- in:
    domset.stats with more types and labels, domset.write with more types and labels, domset.verify with more types and
    labels, domset.estimate with more types and labels
  has: configuration.forbiddenLabels configuration.maxChange configuration.nodeQuery configuration.requiredLabels
    configuration.reverseTypes
