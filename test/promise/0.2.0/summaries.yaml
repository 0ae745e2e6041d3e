- in: stream, stats, write, verify, dominatingSet.detailed, stream with maxSize, stats with maxSize, write with maxSize,
    verify with maxSize, dominatingSet.detailed with maxSize, stream with seedProperty, stats with seedProperty, write
    with seedProperty, verify with seedProperty, dominatingSet.detailed with seedProperty, stream with roles, stats with
    roles, write with roles, verify with roles, dominatingSet.detailed with roles, stream with minObservers, stats with
    minObservers, write with minObservers, verify with minObservers, dominatingSet.detailed with minObservers, stream
    with connected, stats with connected, write with connected, verify with connected, dominatingSet.detailed with
    connected, stream with independent, stats with independent, write with independent, verify with independent,
    dominatingSet.detailed with independent, stream without selfObserving, stats without selfObserving, write without
    selfObserving, verify without selfObserving, dominatingSet.detailed without selfObserving, estimate, clear, sets,
    sets with minimal, inspect, domset stats --json, domset write --json, domset verify --json, domset estimate --json,
    domset inspect --json, domset report --json, domset stream --summary, domset sets --summary
  has: nodeCount
- in: stream, stats, write, verify, dominatingSet.detailed, stream with maxSize, stats with maxSize, write with maxSize,
    verify with maxSize, dominatingSet.detailed with maxSize, stream with seedProperty, stats with seedProperty, write
    with seedProperty, verify with seedProperty, dominatingSet.detailed with seedProperty, stream with roles, stats with
    roles, write with roles, verify with roles, dominatingSet.detailed with roles, stream with minObservers, stats with
    minObservers, write with minObservers, verify with minObservers, dominatingSet.detailed with minObservers, stream
    with connected, stats with connected, write with connected, verify with connected, dominatingSet.detailed with
    connected, stream with independent, stats with independent, write with independent, verify with independent,
    dominatingSet.detailed with independent, stream without selfObserving, stats without selfObserving, write without
    selfObserving, verify without selfObserving, dominatingSet.detailed without selfObserving, estimate, sets, sets with
    minimal, inspect, domset stats --json, domset write --json, domset verify --json, domset estimate --json, domset
    inspect --json, domset report --json, domset stream --summary, domset sets --summary
  has: relationshipCount
- in: stream, stats, write, verify, dominatingSet.detailed, stream with maxSize, stats with maxSize, write with maxSize,
    verify with maxSize, dominatingSet.detailed with maxSize, stream with seedProperty, stats with seedProperty, write
    with seedProperty, verify with seedProperty, dominatingSet.detailed with seedProperty, stream with roles, stats with
    roles, write with roles, verify with roles, dominatingSet.detailed with roles, stream with minObservers, stats with
    minObservers, write with minObservers, verify with minObservers, dominatingSet.detailed with minObservers, stream
    with connected, stats with connected, write with connected, verify with connected, dominatingSet.detailed with
    connected, stream with independent, stats with independent, write with independent, verify with independent,
    dominatingSet.detailed with independent, stream without selfObserving, stats without selfObserving, write without
    selfObserving, verify without selfObserving, dominatingSet.detailed without selfObserving, sets, sets with minimal,
    domset stats --json, domset write --json, domset verify --json, domset report --json, domset stream --summary,
    domset sets --summary
  has: targetCount size cost lowerBound gap unobservedCount coreSize leafRemoval leafRemoval.occupied leafRemoval.unobserved
- in: stream, stats, write, verify, dominatingSet.detailed, stream with maxSize, stats with maxSize, write with maxSize,
    verify with maxSize, dominatingSet.detailed with maxSize, stream with seedProperty, stats with seedProperty, write
    with seedProperty, verify with seedProperty, dominatingSet.detailed with seedProperty, stream with roles, stats with
    roles, write with roles, verify with roles, dominatingSet.detailed with roles, stream with minObservers, stats with
    minObservers, write with minObservers, verify with minObservers, dominatingSet.detailed with minObservers, stream
    with connected, stats with connected, write with connected, verify with connected, dominatingSet.detailed with
    connected, stream with independent, stats with independent, write with independent, verify with independent,
    dominatingSet.detailed with independent, stream without selfObserving, stats without selfObserving, write without
    selfObserving, verify without selfObserving, dominatingSet.detailed without selfObserving, sets, dominatingSets,
    sets with minimal, dominatingSets with minimal, domset stats --json, domset write --json, domset verify --json,
    domset report --json, domset stream --summary, domset sets --summary
  has: optimal
- in: stream, stats, write, verify, stream with maxSize, stats with maxSize, write with maxSize, verify with maxSize,
    stream with seedProperty, stats with seedProperty, write with seedProperty, verify with seedProperty, stream with
    roles, stats with roles, write with roles, verify with roles, stream with minObservers, stats with minObservers,
    write with minObservers, verify with minObservers, stream with connected, stats with connected, write with
    connected, verify with connected, stream with independent, stats with independent, write with independent, verify
    with independent, stream without selfObserving, stats without selfObserving, write without selfObserving, verify
    without selfObserving, sets, sets with minimal, domset stats --json, domset write --json, domset verify --json,
    domset report --json, domset stream --summary, domset sets --summary
  has: interrupted preProcessingMillis computeMillis
- in: stream, stats, write, verify, dominatingSet.detailed, stream with maxSize, stats with maxSize, write with maxSize,
    verify with maxSize, dominatingSet.detailed with maxSize, stream with seedProperty, stats with seedProperty, write
    with seedProperty, verify with seedProperty, dominatingSet.detailed with seedProperty, stream with roles, stats with
    roles, write with roles, verify with roles, dominatingSet.detailed with roles, stream with minObservers, stats with
    minObservers, write with minObservers, verify with minObservers, dominatingSet.detailed with minObservers, stream
    with connected, stats with connected, write with connected, verify with connected, dominatingSet.detailed with
    connected, stream with independent, stats with independent, write with independent, verify with independent,
    dominatingSet.detailed with independent, stream without selfObserving, stats without selfObserving, write without
    selfObserving, verify without selfObserving, dominatingSet.detailed without selfObserving, estimate, clear, sets,
    dominatingSets, sets with minimal, dominatingSets with minimal, inspect, domset stats --json, domset write --json,
    domset verify --json, domset estimate --json, domset inspect --json, domset report --json, domset stream --summary,
    domset sets --summary
  has: warnings
- in: stream, stats, write, verify, stream with maxSize, stats with maxSize, write with maxSize, verify with maxSize,
    stream with seedProperty, stats with seedProperty, write with seedProperty, verify with seedProperty, stream with
    roles, stats with roles, write with roles, verify with roles, stream with minObservers, stats with minObservers,
    write with minObservers, verify with minObservers, stream with connected, stats with connected, write with
    connected, verify with connected, stream with independent, stats with independent, write with independent, verify
    with independent, stream without selfObserving, stats without selfObserving, write without selfObserving, verify
    without selfObserving, estimate, clear, sets, sets with minimal, inspect, domset stats --json, domset write --json,
    domset verify --json, domset estimate --json, domset inspect --json, domset report --json, domset stream --summary,
    domset sets --summary
  has:
    configuration configuration.algorithm configuration.orientation configuration.randomSeed configuration.writePrefix
    configuration.hops configuration.concurrency
- in:
    write, write with maxSize, write with seedProperty, write with roles, write with minObservers, write with connected,
    write with independent, write without selfObserving, domset write --json
  has: writeMillis nodePropertiesWritten
- in: write, write with maxSize, stream with seedProperty, stats with seedProperty, write with seedProperty,
    dominatingSet.detailed with seedProperty, write with roles, write with minObservers, write with connected, write
    with independent, write without selfObserving, domset write --json
  has: added removed
- in: verify, verify with maxSize, verify with seedProperty, verify with roles, verify with minObservers, verify with
    connected, verify with independent, verify without selfObserving, domset verify --json
  has: valid staleCount misplaced
- in:
    verify, dominatingSet.detailed, verify with maxSize, dominatingSet.detailed with maxSize, verify with seedProperty,
    dominatingSet.detailed with seedProperty, verify with roles, dominatingSet.detailed with roles, verify with
    minObservers, dominatingSet.detailed with minObservers, verify with connected, dominatingSet.detailed with
    connected, verify with independent, dominatingSet.detailed with independent, verify without selfObserving,
    dominatingSet.detailed without selfObserving, leafRemoval, domset verify --json
  has: unobserved
- in: dominatingSet.detailed, dominatingSet.detailed with maxSize, dominatingSet.detailed with seedProperty,
    dominatingSet.detailed with roles, dominatingSet.detailed with minObservers, dominatingSet.detailed with connected,
    dominatingSet.detailed with independent, dominatingSet.detailed without selfObserving
  has: nodes observers
- in: dominatingSet.detailed, dominatingSet.detailed with maxSize, dominatingSet.detailed with seedProperty,
    dominatingSet.detailed with roles, dominatingSet.detailed with minObservers, dominatingSet.detailed with connected,
    dominatingSet.detailed with independent, dominatingSet.detailed without selfObserving, leafRemoval
  has: core
- in: stream with maxSize, stats with maxSize, write with maxSize, verify with maxSize, dominatingSet.detailed with maxSize
  has: observedUpperBound
- in: stream with maxSize, stats with maxSize, write with maxSize, verify with maxSize
  has: configuration.maxSize
- in: stream with seedProperty, stats with seedProperty, write with seedProperty, verify with seedProperty
  has: configuration.seedProperty
- in: stream with roles, stats with roles, write with roles, verify with roles, dominatingSet.detailed with roles
  has: roles roles.critical roles.intermittent roles.redundant roles.unknown
- in: stream with roles, stats with roles, write with roles, verify with roles
  has: configuration.roles
- in: dominatingSet.detailed with roles
  has: role
- in: stream with minObservers, stats with minObservers, write with minObservers, verify with minObservers,
    dominatingSet.detailed with minObservers
  has: shortCount
- in: stream with minObservers, stats with minObservers, write with minObservers, verify with minObservers
  has: configuration.minObservers
- in: verify with minObservers
  has: underObserved
- in: stream with connected, stats with connected, write with connected, verify with connected
  has: configuration.connected
- in: stream with independent, stats with independent, write with independent, verify with independent
  has: configuration.independent
- in: stream without selfObserving, stats without selfObserving, write without selfObserving, verify without selfObserving
  has: configuration.allowUnobserved configuration.selfObserving
- in: estimate, domset estimate --json
  has: exact memoryBytes
- in: clear
  has: propertyCount labelCount
- in: sets, sets with minimal, domset sets --summary
  has: setCount
- in: sets, dominatingSets, sets with minimal, dominatingSets with minimal, domset sets --summary
  has: complete hasMore
- in: dominatingSets, dominatingSets with minimal
  has: sets
- in: sets with minimal
  has: configuration.limit configuration.minimal
- in: inspect, domset stats --json, domset write --json, domset verify --json, domset estimate --json, domset inspect
    --json, domset report --json, domset stream --summary, domset sets --summary
  has: inputFormat
- in: inspect, domset inspect --json
  has: direction directionReason isolatedCount firstArcs firstArcs[].source firstArcs[].target attributes
    attributes[].name attributes[].nodeCount attributes[].usableAs attributes[].example labels notes
- in: inspect
  has: columns columns.source columns.target columns.type configuration.nodes
- in: leafRemoval
  has: occupied
- in: domset write --json, domset report --json
  has: configuration.output
- in: domset report --json
  has: showsTags
