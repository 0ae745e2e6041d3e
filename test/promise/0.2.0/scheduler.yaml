- in: /health
  has: healthy lastResult
- in: domset_runs_total
  has: result="finished" result="busy" result="stopped"
- in: domset_runs_total, domset_skipped_runs_total, domset_running, domset_last_run_duration_seconds,
    domset_last_success_timestamp_seconds, domset_unhealthy, domset_start_timestamp_seconds, domset_nodes,
    domset_relationships, domset_monitors, domset_monitors_added, domset_monitors_removed, domset_cost,
    domset_cost_lower_bound, domset_unobserved_nodes, domset_properties_written
  has: prefix="mds"
- in: domset_runs_total, domset_unhealthy
  has: result="outdated" result="refused" result="failed"
- in: event waiting, event started, event warning, event finished, event failed, event exiting, event skipped, event
    stopped, event refused
  has: time level event message
- in: event waiting
  has: nextRun cron timeZone metricsPort
- in: event finished
  has: summary summary.inputFormat summary.nodeCount summary.relationshipCount summary.targetCount summary.size
    summary.cost summary.lowerBound summary.gap summary.optimal summary.interrupted summary.unobservedCount
    summary.added summary.removed summary.coreSize summary.leafRemoval summary.leafRemoval.occupied
    summary.leafRemoval.unobserved summary.preProcessingMillis summary.computeMillis summary.warnings
    summary.configuration summary.configuration.algorithm summary.configuration.orientation
    summary.configuration.randomSeed summary.configuration.timeLimit summary.configuration.writePrefix
    summary.configuration.hops summary.configuration.seedProperty summary.configuration.concurrency
    summary.configuration.output summary.writeMillis summary.nodePropertiesWritten
- in: event failed
  has: code
