- in: stream, stats, write, verify, sets, estimate, clear, inspect, dominatingSets, dominatingSet, dominatingSet.assign,
    dominatingSet.detailed, isDominatingSet
  has:
    algorithm algorithm=auto algorithm=glr algorithm=greedy algorithm=hybrid algorithm=bpd algorithm=ANY-CASE timeLimit
    writePrefix roles limit minimal nodeWeightProperty labelWeights defaultWeight requiredProperty requiredLabels
    candidateProperty candidateLabels forbiddenProperty forbiddenLabels allowUnobserved targetProperty targetLabels hops
    minObservers selfObserving independent connected maxSize seedProperty optionalProperties
- in: stream, stats, write, verify, sets, estimate, clear, inspect, dominatingSets, dominatingSet, dominatingSet.assign,
    dominatingSet.detailed, isDominatingSet, leafRemoval, percolationOf, bethe
  has: orientation orientation=natural orientation=reverse orientation=undirected orientation=ANY-CASE
- in: stream, stats, write, verify, sets, estimate, clear, inspect, dominatingSets, dominatingSet, dominatingSet.assign,
    dominatingSet.detailed, isDominatingSet, generate, replica
  has: randomSeed
- in: stream, stats, write, verify, sets, estimate, clear, inspect
  has:
    concurrency captionProperty captions maxChange nodes addListedNodes reverseTypes undirectedTypes relationshipFilter
    nodeQuery parameters keyProperties writeLabel writeRelationshipType dryRun overwrite batchSize leaseSeconds spark
    maxLocalArcs sparkCheckpoints
- in: stream, stats, write, verify, sets, estimate, clear, inspect, generate
  has: output
- in: stream, stats, write, verify, sets, estimate, clear, inspect, percolationOf, bethe
  has: inputFormat inputFormat=gexf inputFormat=graphml inputFormat=apoc-csv inputFormat=apoc-json inputFormat=cytoscape
    inputFormat=neo4j-browser inputFormat=json inputFormat=gml inputFormat=dot inputFormat=csv inputFormat=tsv
    inputFormat=pajek inputFormat=mtx inputFormat=tgf inputFormat=sif inputFormat=edgelist inputFormat=snap
    inputFormat=konect inputFormat=neo4j-admin inputFormat=neo4j-browser-csv inputFormat=pace
    inputFormat=multiline-adjlist inputFormat=adjlist inputFormat=matrix inputFormat=xlsx inputFormat=parquet
    inputFormat=zip inputFormat=ANY-CASE defaultEdgeType defaultEdgeType=directed defaultEdgeType=undirected
    defaultEdgeType=mutual defaultEdgeType=ANY-CASE dotArrows dotArrows=written dotArrows=drawn dotArrows=ANY-CASE
    sourceColumn targetColumn nulls nulls=missing nulls=ids nulls=ANY-CASE hashLines hashLines=comments hashLines=edges
    hashLines=ANY-CASE sheet nodeLabels relationshipTypes query keyProperty database
- in: generate
  has: nodeCount format format=edgelist format=csv format=tsv format=gexf format=graphml format=json format=ANY-CASE
- in: generate, percolation, replica
  has: density
- in: generate, threshold, percolation, replica
  has: ensemble ensemble=er ensemble=rr ensemble=ANY-CASE
- in: percolation, percolationOf
  has: steps
- in: replica, bethe
  has: x
- in: replica
  has: populationSize sweeps
- in: bethe
  has: marginals maxSweeps
