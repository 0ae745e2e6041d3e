- in: job file
  has: $schema version file summary credentials cron timeZone runAtStart fresh retries retrySeconds metricsPort
    metricsHost algorithm algorithm=auto algorithm=glr algorithm=greedy algorithm=hybrid algorithm=bpd orientation
    orientation=natural orientation=reverse orientation=undirected randomSeed timeLimit writePrefix roles limit minimal
    nodeWeightProperty labelWeights defaultWeight requiredProperty requiredLabels candidateProperty candidateLabels
    forbiddenProperty forbiddenLabels allowUnobserved targetProperty targetLabels hops minObservers selfObserving
    independent connected maxSize seedProperty optionalProperties concurrency output captionProperty captions maxChange
    inputFormat inputFormat=gexf inputFormat=graphml inputFormat=apoc-csv inputFormat=apoc-json inputFormat=cytoscape
    inputFormat=neo4j-browser inputFormat=json inputFormat=gml inputFormat=dot inputFormat=csv inputFormat=tsv
    inputFormat=pajek inputFormat=mtx inputFormat=tgf inputFormat=sif inputFormat=edgelist inputFormat=snap
    inputFormat=konect inputFormat=neo4j-admin inputFormat=neo4j-browser-csv inputFormat=pace
    inputFormat=multiline-adjlist inputFormat=adjlist inputFormat=matrix inputFormat=xlsx inputFormat=parquet
    inputFormat=zip defaultEdgeType defaultEdgeType=directed defaultEdgeType=undirected defaultEdgeType=mutual dotArrows
    dotArrows=written dotArrows=drawn sourceColumn targetColumn nulls nulls=missing nulls=ids hashLines
    hashLines=comments hashLines=edges sheet nodes addListedNodes nodeLabels relationshipTypes reverseTypes
    undirectedTypes relationshipFilter query nodeQuery parameters keyProperty keyProperties writeLabel
    writeRelationshipType dryRun overwrite batchSize leaseSeconds database spark maxLocalArcs sparkCheckpoints
