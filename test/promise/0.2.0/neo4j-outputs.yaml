- in: run record by a query, write with rules, run record by labels, run record of a failure, stream, write with dryRun,
    clear with dryRun, stats, write, verify, estimate, clear, sets, verify without tags, write with dryRun and roles,
    write with roles, verify with roles, estimate with roles, run record with roles, clear after roles, write with
    dryRun and minObservers, write with minObservers, verify with minObservers, estimate with minObservers, run record
    with minObservers, clear after minObservers, write with dryRun and connected, write with connected, verify with
    connected, estimate with connected, run record with connected, clear after connected, write with dryRun and
    independent, write with independent, verify with independent, estimate with independent, run record with
    independent, clear after independent, write with dryRun and selfObserving, write with selfObserving, verify with
    selfObserving, estimate with selfObserving, run record with selfObserving, clear after selfObserving, write with
    dryRun and writeRelationshipType, write with writeRelationshipType, verify with writeRelationshipType, estimate with
    writeRelationshipType, run record with writeRelationshipType, clear after writeRelationshipType, write with dryRun
    and types and labels, write with types and labels, verify with types and labels, estimate with types and labels, run
    record with types and labels, clear after types and labels, write with dryRun and more types and labels, write with
    more types and labels, verify with more types and labels, estimate with more types and labels, run record with more
    types and labels, clear after more types and labels, run record with a label that the user has too
  has: configuration nodeCount
- in: run record by a query, run record by labels, run record of a failure, run record with roles, run record with
    minObservers, run record with connected, run record with independent, run record with selfObserving, run record with
    writeRelationshipType, run record with types and labels, run record with more types and labels, run record with a
    label that the user has too
  has: keyLabels prefix tableProperties writeRelationshipTypes startedAt targetsAreComputed writeLabels options
    undirectedTypes nodeLabels state taggedAt formatVersion summary orientation tagsComplete keyProperties reverseTypes
    finishedAt targetLabels hops runId relationshipTypes
- in: run record by a query, write with rules, run record by labels, run record of a failure, stream, write with dryRun,
    stats, write, verify, sets, verify without tags, write with dryRun and roles, write with roles, verify with roles,
    run record with roles, write with dryRun and minObservers, write with minObservers, verify with minObservers, run
    record with minObservers, write with dryRun and connected, write with connected, verify with connected, run record
    with connected, write with dryRun and independent, write with independent, verify with independent, run record with
    independent, write with dryRun and selfObserving, write with selfObserving, verify with selfObserving, run record
    with selfObserving, write with dryRun and writeRelationshipType, write with writeRelationshipType, verify with
    writeRelationshipType, run record with writeRelationshipType, write with dryRun and types and labels, write with
    types and labels, verify with types and labels, run record with types and labels, write with dryRun and more types
    and labels, write with more types and labels, verify with more types and labels, run record with more types and
    labels, run record with a label that the user has too
  has: unobservedCount size
- in: run record by a query
  has: query
- in: run record by a query, run record by labels, run record with roles, run record with minObservers, run record with
    connected, run record with independent, run record with selfObserving, run record with writeRelationshipType, run
    record with types and labels, run record with more types and labels, run record with a label that the user has too
  has: state=finished
- in: write with rules, stream, write with dryRun, stats, write, verify, estimate, sets, verify without tags, write with
    dryRun and roles, write with roles, verify with roles, estimate with roles, write with dryRun and minObservers,
    write with minObservers, verify with minObservers, estimate with minObservers, write with dryRun and connected,
    write with connected, verify with connected, estimate with connected, write with dryRun and independent, write with
    independent, verify with independent, estimate with independent, write with dryRun and selfObserving, write with
    selfObserving, verify with selfObserving, estimate with selfObserving, write with dryRun and writeRelationshipType,
    write with writeRelationshipType, verify with writeRelationshipType, estimate with writeRelationshipType, write with
    dryRun and types and labels, write with types and labels, verify with types and labels, estimate with types and
    labels, write with dryRun and more types and labels, write with more types and labels, verify with more types and
    labels, estimate with more types and labels
  has: relationshipCount
- in:
    write with rules, stream, write with dryRun, stats, write, verify, sets, verify without tags, write with dryRun and
    roles, write with roles, verify with roles, write with dryRun and minObservers, write with minObservers, verify with
    minObservers, write with dryRun and connected, write with connected, verify with connected, write with dryRun and
    independent, write with independent, verify with independent, write with dryRun and selfObserving, write with
    selfObserving, verify with selfObserving, write with dryRun and writeRelationshipType, write with
    writeRelationshipType, verify with writeRelationshipType, write with dryRun and types and labels, write with types
    and labels, verify with types and labels, write with dryRun and more types and labels, write with more types and
    labels, verify with more types and labels
  has: targetCount cost lowerBound gap optimal interrupted coreSize leafRemoval leafRemoval.occupied
    leafRemoval.unobserved preProcessingMillis computeMillis
- in: write with rules
  has: observedUpperBound configuration.maxSize configuration.seedProperty configuration.acceptChange
    configuration.relationshipTypes configuration.keyProperty
- in: write with rules, write with dryRun, write, write with dryRun and roles, write with roles, write with dryRun and
    minObservers, write with minObservers, write with dryRun and connected, write with connected, write with dryRun and
    independent, write with independent, write with dryRun and selfObserving, write with selfObserving, write with
    dryRun and writeRelationshipType, write with writeRelationshipType, write with dryRun and types and labels, write
    with types and labels, write with dryRun and more types and labels, write with more types and labels
  has: added removed writeMillis nodePropertiesWritten
- in:
    write with rules, stream, write with dryRun, clear with dryRun, stats, write, verify, estimate, clear, sets, verify
    without tags, write with dryRun and roles, write with roles, verify with roles, estimate with roles, clear after
    roles, write with dryRun and minObservers, write with minObservers, verify with minObservers, estimate with
    minObservers, clear after minObservers, write with dryRun and connected, write with connected, verify with
    connected, estimate with connected, clear after connected, write with dryRun and independent, write with
    independent, verify with independent, estimate with independent, clear after independent, write with dryRun and
    selfObserving, write with selfObserving, verify with selfObserving, estimate with selfObserving, clear after
    selfObserving, write with dryRun and writeRelationshipType, write with writeRelationshipType, verify with
    writeRelationshipType, estimate with writeRelationshipType, clear after writeRelationshipType, write with dryRun and
    types and labels, write with types and labels, verify with types and labels, estimate with types and labels, clear
    after types and labels, write with dryRun and more types and labels, write with more types and labels, verify with
    more types and labels, estimate with more types and labels, clear after more types and labels
  has: warnings configuration.algorithm configuration.orientation configuration.randomSeed configuration.writePrefix
    configuration.hops configuration.concurrency
- in: write with rules, write with dryRun and more types and labels, write with more types and labels, verify with more
    types and labels, estimate with more types and labels
  has: configuration.targetProperty
- in:
    write with rules, write with dryRun and types and labels, write with types and labels, verify with types and labels,
    estimate with types and labels
  has: configuration.nodeLabels
- in: write with rules, write with dryRun and writeRelationshipType, write with writeRelationshipType, verify with
    writeRelationshipType, estimate with writeRelationshipType
  has: configuration.writeLabel
- in: write with rules, write with dryRun, write, write with dryRun and writeRelationshipType, write with
    writeRelationshipType
  has: nodeLabelsWritten
- in: write with rules, write, write with roles, write with minObservers, write with connected, write with independent,
    write with selfObserving, write with writeRelationshipType, write with types and labels, write with more types and
    labels
  has: coverHolds
- in: run record by labels, run record of a failure
  has: keyProperty
- in: run record by labels, run record of a failure, run record with more types and labels
  has: targetProperty
- in: an error for bad input
  has: code=BAD_INPUT
- in: run record of a failure
  has: error state=failed
- in: a node, a node with roles, a node with minObservers, a node with connected, a node with independent, a node with
    selfObserving, a node with writeRelationshipType, a node with types and labels, a node with more types and labels
  has: mdsObservers mdsOccupied mdsObserved mdsCore
- in: write with dryRun, clear with dryRun, write with dryRun and roles, write with dryRun and minObservers, write with
    dryRun and connected, write with dryRun and independent, write with dryRun and selfObserving, write with dryRun and
    writeRelationshipType, write with dryRun and types and labels, write with dryRun and more types and labels
  has: configuration.dryRun
- in:
    write with dryRun, write with dryRun and roles, write with dryRun and minObservers, write with dryRun and connected,
    write with dryRun and independent, write with dryRun and selfObserving, write with dryRun and writeRelationshipType,
    write with dryRun and types and labels, write with dryRun and more types and labels
  has: planned planned.nodeCount planned.propertyCount planned.labelCount planned.addedIds planned.removedIds
- in: clear with dryRun, clear, clear after roles, clear after minObservers, clear after connected, clear after
    independent, clear after selfObserving, clear after writeRelationshipType, clear after types and labels, clear after
    more types and labels
  has: propertyCount labelCount
- in: verify, verify without tags, verify with roles, verify with minObservers, verify with connected, verify with
    independent, verify with selfObserving, verify with writeRelationshipType, verify with types and labels, verify with
    more types and labels
  has: valid staleCount unobserved misplaced
- in: estimate, estimate with roles, estimate with minObservers, estimate with connected, estimate with independent,
    estimate with selfObserving, estimate with writeRelationshipType, estimate with types and labels, estimate with more
    types and labels
  has: exact memoryBytes
- in: sets
  has: setCount complete hasMore
- in: verify without tags, verify with selfObserving
  has: names
- in: write with dryRun and roles, write with roles, verify with roles, run record with roles
  has: roles
- in: write with dryRun and roles, write with roles, verify with roles
  has: roles.critical roles.intermittent roles.redundant roles.unknown
- in: write with dryRun and roles, write with roles, verify with roles, estimate with roles
  has: configuration.roles
- in:
    write with dryRun and roles, write with dryRun and minObservers, write with dryRun and connected, write with dryRun
    and independent, write with dryRun and selfObserving, write with dryRun and writeRelationshipType, write with dryRun
    and more types and labels
  has: planned.names
- in: run record with roles
  has: hasRoles
- in: a node with roles
  has: mdsRole
- in: write with dryRun and minObservers, write with minObservers, verify with minObservers
  has: shortCount
- in: write with dryRun and minObservers, write with minObservers, verify with minObservers, estimate with minObservers
  has: configuration.minObservers
- in: verify with minObservers
  has: underObserved
- in: run record with minObservers
  has: minObservers
- in: write with dryRun and connected, write with connected, verify with connected, estimate with connected
  has: configuration.connected
- in: run record with connected
  has: connected
- in: write with dryRun and independent, write with independent, verify with independent, estimate with independent
  has: configuration.independent
- in: run record with independent
  has: independent
- in: write with dryRun and selfObserving, write with selfObserving, verify with selfObserving, estimate with
    selfObserving, write with dryRun and more types and labels, write with more types and labels, verify with more types
    and labels, estimate with more types and labels
  has: configuration.allowUnobserved
- in: write with dryRun and selfObserving, write with selfObserving, verify with selfObserving, estimate with selfObserving
  has: configuration.selfObserving
- in: run record with selfObserving
  has: selfObserving
- in: write with dryRun and writeRelationshipType, write with writeRelationshipType, verify with writeRelationshipType,
    estimate with writeRelationshipType
  has: configuration.writeRelationshipType
- in: write with dryRun and writeRelationshipType, write with writeRelationshipType
  has: relationshipsWritten
- in: write with dryRun and writeRelationshipType, write with writeRelationshipType, clear after writeRelationshipType
  has: relationshipsDeleted
- in: write with dryRun and writeRelationshipType
  has: planned.relationshipsWritten planned.relationshipsDeleted
- in:
    write with dryRun and writeRelationshipType, write with writeRelationshipType, estimate with writeRelationshipType,
    run record with writeRelationshipType
  has: writeRelationshipCount
- in: run record with writeRelationshipType
  has: writeRelationshipType
- in: write with dryRun and types and labels, write with types and labels, verify with types and labels, estimate with
    types and labels
  has: configuration.labelWeights configuration.labelWeights.Node configuration.candidateProperty
    configuration.candidateLabels configuration.targetLabels configuration.optionalProperties
    configuration.undirectedTypes configuration.relationshipFilter configuration.parameters
    configuration.parameters.always configuration.keyProperties configuration.keyProperties.Node
- in: run record with types and labels
  has: relationshipFilter
- in: write with dryRun and more types and labels, write with more types and labels, verify with more types and labels,
    estimate with more types and labels
  has: configuration.requiredLabels configuration.forbiddenLabels configuration.maxChange configuration.reverseTypes
    configuration.nodeQuery
- in: run record with a label that the user has too
  has: sharesLabel
