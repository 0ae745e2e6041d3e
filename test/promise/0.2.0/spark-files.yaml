- in: write, verify, stats, stream
  has: inputFormat nodeCount relationshipCount targetCount size cost lowerBound gap optimal interrupted unobservedCount
    coreSize leafRemoval leafRemoval.occupied leafRemoval.unobserved spark spark.rounds spark.localArcs
    preProcessingMillis computeMillis warnings configuration configuration.algorithm configuration.orientation
    configuration.randomSeed configuration.writePrefix configuration.hops configuration.concurrency configuration.spark
- in: write
  has: added removed configuration.timeLimit configuration.nodeWeightProperty configuration.defaultWeight
    configuration.requiredProperty configuration.candidateProperty configuration.forbiddenProperty
    configuration.targetProperty configuration.seedProperty configuration.optionalProperties configuration.output
    configuration.maxChange configuration.acceptChange configuration.inputFormat configuration.defaultEdgeType
    configuration.sourceColumn configuration.targetColumn configuration.nulls configuration.hashLines
    configuration.addListedNodes configuration.maxLocalArcs configuration.sparkCheckpoints writeMillis
    nodePropertiesWritten
- in: write, verify
  has: configuration.nodes
- in: write to .csv
  has: 1:"id" 2:"mdsOccupied" 3:"mdsObserved" 4:"mdsCore" 5:"mdsObservers"
- in: verify
  has: valid staleCount unobserved misplaced
- in: the rows of stream
  has: summary close
- in: a row of stream
  has: id occupied observed core observers
- in: domset stream
  has: 1:id 2:occupied 3:observed 4:core 5:observers
