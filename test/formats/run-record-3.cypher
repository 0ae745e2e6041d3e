// The tags, the relationships and the run record that a write of format 3 leaves. Never change this file.
CREATE (web:Service {mdsCore: false, mdsObserved: true, mdsObservers: 1, mdsOccupied: true, name: 'web'})
CREATE (api:Service {mdsCore: false, mdsObserved: true, mdsObservers: 1, mdsOccupied: false, name: 'api'})
CREATE (db:Service {mdsCore: false, mdsObserved: true, mdsObservers: 1, mdsOccupied: false, name: 'db'})
CREATE (web)-[:CALLS {millis: 0.1}]->(api)-[:CALLS {millis: 0.2}]->(db)
CREATE (web)-[:OBSERVES {domsetPrefix: 'mds'}]->(api), (web)-[:OBSERVES {domsetPrefix: 'mds'}]->(db)
CREATE (:DomsetRun {
  configuration: '{"algorithm":"auto","orientation":"natural","randomSeed":1,"writePrefix":"mds","relationshipWeightProperty":"millis","maxDistance":0.3,"concurrency":4,"nodeLabels":["Service"],"keyProperty":"name","writeRelationshipType":"OBSERVES"}',
  finishedAt: datetime('2027-01-02T15:34:00.425264440Z'),
  formatVersion: 3,
  hops: 'not by hops alone',
  keyLabels: [],
  keyProperties: [],
  keyProperty: 'name',
  nodeCount: 3,
  nodeLabels: ['Service'],
  options: '{"algorithm":"auto","orientation":"natural","randomSeed":1,"writePrefix":"mds","relationshipWeightProperty":"millis","maxDistance":0.3,"concurrency":4,"nodeLabels":["Service"],"keyProperty":"name","writeRelationshipType":"OBSERVES"}',
  orientation: 'natural',
  prefix: 'mds',
  relationshipTypes: [],
  relationshipWeightProperty: 'millis',
  reverseTypes: [],
  runId: 'ebaa346d-b13e-44c8-8b5f-6fe8c5635df3',
  size: 1,
  startedAt: datetime('2027-01-02T15:33:52.225307539Z'),
  state: 'finished',
  summary: '{"nodeCount":3,"relationshipCount":2,"targetCount":3,"size":1,"cost":1,"lowerBound":1,"gap":0,"optimal":true,"interrupted":false,"unobservedCount":0,"distance":0.3,"coreSize":0,"leafRemoval":{"occupied":2,"unobserved":0},"preProcessingMillis":7523,"computeMillis":23,"warnings":[],"configuration":{"algorithm":"auto","orientation":"natural","randomSeed":1,"writePrefix":"mds","relationshipWeightProperty":"millis","maxDistance":0.3,"concurrency":4,"nodeLabels":["Service"],"keyProperty":"name","writeRelationshipType":"OBSERVES"},"writeMillis":3314,"nodePropertiesWritten":12,"relationshipsWritten":2,"relationshipsDeleted":0,"coverHolds":true,"writeRelationshipCount":2,"added":1,"removed":0}',
  tableProperties: [],
  taggedAt: datetime('2027-01-02T15:33:52.225307539Z'),
  tagsComplete: true,
  targetLabels: [],
  targetsAreComputed: false,
  undirectedTypes: [],
  unobservedCount: 0,
  writeLabels: [],
  writeRelationshipCount: 2,
  writeRelationshipType: 'OBSERVES',
  writeRelationshipTypes: ['OBSERVES']
})
