// The part of the promise that takes a server. test/support/promise.js tells how it works.
import { readdirSync, readFileSync } from "node:fs";
import { test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { env, useDatabase } from "../support/neo4j.js";
import { entry, expectKept, keysOf, numbered, pathOf } from "../support/promise.js";
import { startProxy } from "../support/proxy.js";
import { startScheduler } from "../support/scheduler.js";

const main = await entry("domset");
const { driver, cypher, records } = useDatabase();

const QUERY = "MATCH (a:Node)-->(b) RETURN a AS source, b AS target";
const SUBGRAPH = { nodeLabels: ["Node"], relationshipTypes: ["LINK"], keyProperty: "id" };
const RULES = { targetProperty: "yes", maxSize: 1, seedProperty: "yes" };

/** Each gives some further keys. */
const VARIANTS = {
  roles: { roles: true },
  minObservers: { minObservers: 2 },
  connected: { connected: true },
  independent: { independent: true },
  selfObserving: { selfObserving: false, allowUnobserved: true },
  writeRelationshipType: { writeRelationshipType: "OBSERVES", writeLabel: "Monitor" },
  "types and labels": {
    ...{ nodeLabels: ["Node"], keyProperties: { Node: "id" }, undirectedTypes: ["LINK"] },
    ...{ relationshipFilter: "$always", parameters: { always: true }, optionalProperties: ["yes"] },
    ...{ targetLabels: ["Node"], candidateLabels: ["Node"], candidateProperty: "yes", labelWeights: { Node: 2 } },
  },
  "more types and labels": {
    ...{ reverseTypes: ["LINK"], requiredLabels: ["Node"], forbiddenLabels: ["Spare"], allowUnobserved: true },
    ...{ nodeQuery: "MATCH (node:Node) RETURN node, true AS computed", targetProperty: "computed", maxChange: 1 },
  },
};

const loadPair = () => cypher("CREATE (:Node {id: 0, yes: true, no: false, cost: 1})-[:LINK]->(:Node {id: 1})");
const addSpare = () => cypher("CREATE (:Spare {name: 'spare'})");
const tagsOfNode = async () =>
  (await cypher("MATCH (n:Node {id: 1}) RETURN [key IN keys(n) WHERE key <> 'id'] AS keys"))[0].keys;
const withoutNulls = (row) => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null));

test("summaries, tags and the run record have the keys that they did", async () => {
  await loadPair();
  const found = {};
  const noteRecord = async (when) => {
    const [record] = await records();
    found[`run record ${when}`] = [...Object.keys(record), `state=${record.state}`];
  };
  await main.write(driver, { query: QUERY });
  await noteRecord("by a query");
  found["write with rules"] = keysOf(
    await main.write(driver, { ...SUBGRAPH, ...RULES, writeLabel: "Monitor", acceptChange: true }),
  );
  await noteRecord("by labels");
  const refusal = await main.write(driver, { targetProperty: "missing" }).catch((error) => error);
  found["an error for bad input"] = [`code=${refusal.code}`];
  await noteRecord("of a failure");
  found["a node"] = await tagsOfNode();

  found.stream = keysOf((await main.stream(driver)).summary);
  for (const name of ["write", "clear"])
    found[`${name} with dryRun`] = keysOf(await main[name](driver, { dryRun: true }));
  for (const name of ["stats", "write", "verify", "estimate", "clear"]) found[name] = keysOf(await main[name](driver));

  await addSpare();
  found.sets = keysOf((await main.sets(driver)).summary);
  found["verify without tags"] = keysOf(await main.verify(driver));
  for (const [variant, options] of Object.entries(VARIANTS)) {
    found[`write with dryRun and ${variant}`] = keysOf(await main.write(driver, { ...options, dryRun: true }));
    for (const name of ["write", "verify", "estimate"]) {
      found[`${name} with ${variant}`] = keysOf(await main[name](driver, options));
    }
    await noteRecord(`with ${variant}`);
    found[`a node with ${variant}`] = await tagsOfNode();
    found[`clear after ${variant}`] = keysOf(await main.clear(driver));
  }

  const labelled = { nodeLabels: ["Node"], writeLabel: "Monitor" };
  await main.write(driver, labelled);
  await cypher("MATCH (n:Spare) SET n:Monitor");
  await main.write(driver, labelled);
  await noteRecord("with a label that the user has too");
  expectKept("neo4j-outputs", found);
});

test("the log and the record have the keys that they did, when another run or a change gets in the way", async () => {
  await loadPair();
  await main.write(driver);
  await cypher("MATCH (r:DomsetRun) SET r.runId = 'other', r.leaseUntil = datetime() + duration('PT1H')");
  const found = { "an error for a failed run": [`code=${(await main.write(driver).catch((error) => error)).code}`] };
  const proxy = await startProxy(env, {
    async afterRead() {
      found["run record during a run"] = Object.keys((await records())[0]);
      await cypher("CREATE (:Node {id: 2})");
    },
  });
  const flags = ["--cron", "@yearly", "--run-at-start", "--retry-seconds", "0.1", "--retries", "20"];
  const scheduler = await startScheduler([...flags, "--key-property", "id"], { env: proxy.env });
  await scheduler.until("busy");
  await cypher("MATCH (r:DomsetRun) SET r.leaseUntil = datetime()");
  await scheduler.until("finished");
  await scheduler.stop();
  for (const event of ["busy", "retrying", "outdated"]) found[`event ${event}`] = keysOf(scheduler.logged(event)[0]);
  expectKept("neo4j-obstacles", found);
});

test("the queries have the columns that they did", async () => {
  const found = {};
  for (const name of readdirSync(inProject("cypher"))) {
    const { keys } = await driver.executeQuery(`EXPLAIN ${readFileSync(pathOf(`domset/cypher/${name}`), "utf8")}`);
    found[name] = numbered(keys);
  }
  expectKept("neo4j-queries", found);
});

test("the plugin has the procedures, arguments, columns and option keys that it did", async () => {
  await loadPair();
  const found = {};
  const ours = "WHERE name STARTS WITH 'domset.' RETURN * ORDER BY name";
  for (const { name, argumentDescription, returnDescription } of [
    ...(await cypher(`SHOW PROCEDURES YIELD name, argumentDescription, returnDescription ${ours}`)),
    ...(await cypher(`SHOW FUNCTIONS YIELD name, argumentDescription ${ours}`)),
  ]) {
    const optional = argumentDescription.filter((argument) => argument.default).map(({ name }) => `optional:${name}`);
    found[`arguments of ${name}`] = [...numbered(argumentDescription.map(({ name }) => name)), ...optional];
    found[`columns of ${name}`] = returnDescription?.map(({ name }) => name) ?? [];
  }

  // A summary repeats the options that it was given, and a call that is refused names its key.
  const problem = {
    ...RULES,
    ...{ algorithm: "auto", orientation: "natural", randomSeed: 1, timeLimit: 60, concurrency: 1, writePrefix: "mds" },
    ...{ nodeWeightProperty: "cost", defaultWeight: 1, requiredProperty: "yes", forbiddenProperty: "no" },
    ...{ allowUnobserved: true, hops: 1, keyProperty: "id" },
  };
  const calls = {
    "domset.stats": ["CALL domset.stats($options)", { ...problem, ...SUBGRAPH }],
    "domset.write": ["CALL domset.write($options)", { query: QUERY, writeLabel: "Monitor", overwrite: true }],
    "domset.write with dryRun": ["CALL domset.write($options)", { ...problem, ...SUBGRAPH, dryRun: true }],
    "domset.of": [
      "MATCH (a)-->(b) WITH domset.of(a, b, $options) AS found RETURN size(found.monitors) AS monitors, found.summary AS summary",
      problem,
    ],
  };
  for (const [name, [text, options]] of Object.entries(calls)) {
    found[name] = keysOf(withoutNulls((await cypher(text, { options }))[0])).sort();
  }

  await addSpare();
  const call = async (name, options) =>
    keysOf(withoutNulls((await cypher(`CALL domset.${name}($options)`, { options }))[0])).sort();
  found["domset.clear"] = await call("clear", {});
  for (const [variant, options] of Object.entries(VARIANTS)) {
    for (const name of ["stats", "write", "verify", "estimate"]) {
      found[`domset.${name} with ${variant}`] = await call(name, { ...options, acceptChange: true });
    }
    found[`domset.clear after ${variant}`] = await call("clear", {});
  }
  const firstRow = async (text) => Object.keys(withoutNulls((await cypher(text))[0]));
  found["domset.stream with roles"] = await firstRow("CALL domset.stream({roles: true})");
  found["domset.sets"] = await firstRow("CALL domset.sets({limit: 1, minimal: true})");
  const [{ keys, roles }] = await cypher(
    "MATCH (a)-->(b) WITH domset.of(a, b, {roles: true}) AS found RETURN keys(found) AS keys, keys(found.roles) AS roles",
  );
  found["domset.of with roles"] = [...keys, ...roles.map((role) => `roles.${role}`)].sort();
  expectKept("neo4j-plugin", found);
});
