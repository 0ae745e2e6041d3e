- in: package.json bin
  has: domset
- in: package.json exports
  has: . ./graphology ./theory ./cypher/* ./job.schema.json ./package.json
- in: domset, types of domset, domset/graphology, types of domset/graphology
  has: DomsetError
- in: domset, types of domset
  has: clear estimate inspect sets stats stream verify write
- in: types of domset
  has: Row Progress Configuration Options Hooks ClearSummary Estimate Inspection Rows Sets SetsSummary SparkRows
    SparkSummary Summary VerifySummary WriteSummary Source
- in: domset/graphology, types of domset/graphology
  has: default dominatingSet dominatingSets isDominatingSet leafRemoval
- in: domset/graphology
  has: default.assign default.detailed dominatingSet.assign dominatingSet.detailed
- in: types of domset/graphology
  has: DetailedDominatingSet DominatingSets LeafRemovalResult DominatingSetOptions
- in: domset/theory, types of domset/theory
  has: bethe generate percolation percolationOf replica threshold
- in: types of domset/theory
  has: Percolation Replica Threshold Generated Bethe GraphPercolation BetheOptions GenerateOptions PercolationOfOptions
    PercolationOptions ReplicaOptions ThresholdOptions
- in: domset/cypher/added-since-run.cypher, domset/cypher/core.cypher, domset/cypher/coverage-by-label.cypher,
    domset/cypher/goes-dark.cypher, domset/cypher/monitors-by-reach.cypher, domset/cypher/roles.cypher,
    domset/cypher/single-points-of-failure.cypher, domset/cypher/sole-dependents.cypher,
    domset/cypher/unobserved.cypher, domset/cypher/who-observes.cypher
  has: $prefix
- in: domset/cypher/goes-dark.cypher
  has: $failed
- in: domset/cypher/who-observes.cypher
  has: $name
- in: domset/cypher/*
  has: added-since-run.cypher core.cypher coverage-by-label.cypher freshness.cypher goes-dark.cypher
    monitors-by-reach.cypher roles.cypher single-points-of-failure.cypher sole-dependents.cypher unobserved.cypher
    who-observes.cypher
- in: prometheus/alerts.yaml
  has: DomsetJobRefused DomsetJobFailed DomsetJobStale
