// The user's Cypher: `query`, `nodeQuery` and `relationshipFilter`, with their `parameters`.
import neo4j from "neo4j-driver";
import { beforeEach, expect, test } from "vitest";
import { estimate, stats, write } from "../../dist/procedures/index.js";
import { domset, expectOneMessage } from "../support/command.js";
import { expectRefusal } from "../support/files.js";
import { env, useDatabase } from "../support/neo4j.js";
import { expectCypherError, pluginOn } from "../support/plugin.js";

const { driver, cypher, snapshot, records } = useDatabase();
const plugin = pluginOn(cypher);

beforeEach(async () => {
  await cypher(
    `CREATE (:S:T {id: 'a'})-[:C {w: 1, s: "it's"}]->(b:S:T {id: 'b'})-[:C {w: 2}]->(:S:T {id: 'c'}), (b)-[:D {w: 3}]->(:S:T {id: 'd'})`,
  );
});

const filter = (relationshipFilter) => ({ relationshipFilter });
const columns = (nodeQuery) => ({ nodeQuery, nodeWeightProperty: "cost" });

test.each([
  [filter("r.w >"), /refused `relationshipFilter`: Invalid input/],
  [filter("r.w = 1 SET r.w = 2"), /refused `relationshipFilter`: Invalid input 'SET'\. Make it a single expression/],
  [filter("true) WITH r SET r.w = 0 WITH r WHERE (true"), /single expression/],
  [filter(String.raw`true\u0029 OR \u0028true`), /single expression/],
  [filter("true /*"), /single expression/],
  [filter("true; MATCH (n) DELETE n"), /single expression/],
  [filter("EXISTS { CREATE (n) }"), /`relationshipFilter`/],
  [filter("n.id = 'a'"), /refused `relationshipFilter`: Variable `n` not defined/],
  [filter("r.w > $least"), /`relationshipFilter` uses the parameter "least", which has no value/],
  [filter("WHERE r.w > 1"), /Leave out WHERE/],
  [
    filter("r:Cc OR EXISTS { ()-[:NEVER_SEEN]->() }"),
    /`relationshipFilter` names the relationship type "(Cc|NEVER_SEEN)", which the database has never had/,
  ],
  [columns("MATCH (n:Mistyped) RETURN n AS node, 1 AS cost"), /`nodeQuery` names the label "Mistyped"/],
  [filter("r.uptme > 0"), /`relationshipFilter` names the property "uptme".*`optionalProperties`/],
  [filter("endNode(r).`an id` IS NULL"), /names the property "an id"/],
  [columns("MATCH (n) RETURN n AS node, coalesce(n.prise, 1) AS cost"), /`nodeQuery` names the property "prise"/],
  [{ query: "MATCH (a {idd: 'a'})-->(b) RETURN a AS source, b AS target" }, /"idd".*Did you mean "id"/],
  [{ query: "MATCH (a)-[:C|DD]->(b) RETURN a AS source, b AS target" }, /`query` names the relationship type "DD"/],
  [filter("r.s <> ''"), /null for every relationship of "D", so.*coalesce/],
  [filter("r.w = 'one'"), /4 nodes but no arcs.*`relationshipFilter`/],
  [{ query: "MATCH (a:S) OPTIONAL MATCH (a)-[{w: 9}]->(b) RETURN a AS source, b AS target" }, /no arcs.*`query`/],
  [
    { nodeQuery: "MATCH (n:S) RETURN n AS node, n.id > 1 AS t", targetProperty: "t" },
    /gave no node of the subgraph a value in its column "t"/,
  ],
  [columns("MATCH (n RETURN n"), /refused `nodeQuery`: Invalid input/],
  [columns("MATCH (n) SET n.x = 1 RETURN n AS node, 1 AS cost"), /`nodeQuery` must only read/],
  [columns("MATCH (n) RETURN n, 1 AS cost"), /must return a column node, but returns "n", "cost"/],
  [columns("MATCH (n:S) RETURN n AS node"), /returns none beside node. It does not choose the subgraph/],
  [columns("MATCH (n:S) RETURN n.id AS node, 1 AS cost"), /no node or element id/],
  [columns("MATCH (n:S) RETURN n AS node, n.id AS cost"), /The node S:T "\w" \(4:.*\) has "\w" as its "cost"/],
  [columns("MATCH (n:S) UNWIND [1, 2] AS cost RETURN n AS node, cost"), /has both 1 and 2/],
  [columns("MATCH (n:S) RETURN n AS node, 1 AS costs"), /No node has the property "cost".*Did you mean "costs"/],
])("%j gets one message, and nothing is written", async (options, message) => {
  const before = await snapshot();
  await expectRefusal(write(driver, options), message);
  await expectCypherError(plugin.write(options), message);
  expect([await snapshot(), await records()]).toEqual([before, []]);
});

test("a filter may be false for a whole type, and may name an optional property or a tag", async () => {
  await cypher("MATCH ()-[r]->() REMOVE r.w");
  for (const run of [(options) => stats(driver, options), plugin.stats]) {
    expect((await run(filter("r:C"))).warnings).toEqual([]);
    expect(await run(filter("coalesce(r.s <> '', false)"))).toMatchObject({ relationshipCount: 1, warnings: [] });
    const optional = { ...filter("r.neverSet IS NULL"), optionalProperties: "neverSet" };
    const tag = { ...filter("endNode(r).unusedOccupied IS NULL"), writePrefix: "unused" };
    for (const options of [optional, tag])
      expect(await run(options)).toMatchObject({ relationshipCount: 3, warnings: [] });
  }
});

test("the label that a first write is about to give may be asked for", async () => {
  const options = {
    ...columns("MATCH (n) RETURN n AS node, CASE WHEN n:FirstMonitor THEN 1 ELSE 2 END AS cost"),
    writeLabel: "FirstMonitor",
  };
  expect([(await write(driver, options)).cost, (await write(driver, options)).cost]).toEqual([4, 2]);
});

test("a filter that is not true or false is refused, and does not pass for false", async () => {
  await expectRefusal(stats(driver, filter("r.w")), /refused `relationshipFilter`/);
});

test.each([
  ["r.s = ')' OR r.w > 1 // )", 2],
  ["any(m IN [endNode(r)] WHERE (m)-->())", 1],
  ["EXISTS { MATCH (n)-[:D]->(m) WHERE n = startNode(r) }", 2],
  ["r:D OR startNode(r).id = 'a'", 2],
])("the filter %s keeps %i arcs", async (text, relationshipCount) => {
  for (const summary of [
    await write(driver, filter(text)),
    await estimate(driver, filter(text)),
    await plugin.stats(filter(text)),
  ]) {
    expect(summary).toMatchObject({ relationshipCount });
  }
});

test("parameters reach all three, and stay values", async () => {
  const parameters = { text: "it's", hostile: "' OR true //", limit: 2, map: { list: [0.5, 1] } };
  const nodeQuery = "MATCH (n) RETURN elementId(n) AS node, $map.list[0] AS cost";
  const query = "MATCH (a)-[r]->(b) WITH a, b ORDER BY r.w LIMIT $limit RETURN a AS source, b AS target";
  for (const run of [(options) => stats(driver, options), plugin.stats]) {
    expect(
      await run({ parameters, ...columns(nodeQuery), ...filter("r:C AND r.s IN [$text, $hostile]") }),
    ).toMatchObject({
      relationshipCount: 1,
      cost: 1.5,
    });
    expect(await run({ parameters, query })).toMatchObject({
      nodeCount: 3,
      configuration: { parameters },
      warnings: [expect.stringMatching(/No Cypher uses "hostile", "map", "text"/)],
    });
  }
  expect(await estimate(driver, { parameters: { limit: neo4j.int(2) }, query })).toMatchObject({ nodeCount: 3 });
  const { stdout } = await domset(
    [
      "stats",
      "--json",
      "--relationship-filter",
      "r.s = $s OR r.w = $w",
      "--parameters",
      `s="it's"`,
      "--parameters",
      "w=3",
    ],
    { env },
  );
  expect(JSON.parse(stdout)).toMatchObject({ relationshipCount: 2 });
});

test("a parameter that could not be sent as it is, is refused", async () => {
  const options = filter("r.w / $x >= 1");
  await expectRefusal(stats(driver, { ...options, parameters: { x: new Date() } }), /value for "x" must be JSON/);
  await expectRefusal(stats(driver, { ...options, parameters: { x: 2n ** 60n } }), /no whole number past 2\^53/);
  await expectCypherError(
    cypher("CALL domset.stats({relationshipFilter: 'r.w > $x', parameters: {x: [date()]}})"),
    /must be JSON/,
  );
  expectOneMessage(
    await domset(["stats", "--parameters", "x=hunter2"], { env }),
    2,
    /^(?!.*hunter2).*value for "x" is not JSON/,
  );
  await expectRefusal(stats(driver, { ...options, parameters: { x: 2 } }), /rounds a division.*toFloat\(\)/);
  const cured = { ...filter("r.w / toFloat($x) > 1"), parameters: { x: 2 } };
  expect(await stats(driver, cured)).toMatchObject({ relationshipCount: 1 });
});

test("a column of `query` is no property, and a procedure cannot be kept from domset's relationships: both are refused", async () => {
  const query = "MATCH (a)-->(b) RETURN a AS source, b AS target";
  await cypher("MATCH (n) SET n.cost = 1");
  await expectRefusal(
    stats(driver, { query: `${query}, 2 AS cost`, nodeWeightProperty: "cost" }),
    /column "cost" of `query` is not read.*`nodeQuery`/,
  );
  const calling = { query: `CALL domset.estimate() YIELD exact ${query}` };
  expect((await stats(driver, calling)).warnings).toEqual([]);
  await write(driver, { writeRelationshipType: "OBSERVES" });
  await expectRefusal(stats(driver, calling), /calls a procedure.*"OBSERVES".*which types/);
  const told = { query: `CALL domset.estimate({relationshipTypes: 'C'}) YIELD exact ${query}` };
  expect(await stats(driver, told)).toMatchObject({ relationshipCount: 3, warnings: [] });
});

test("the user's type stays visible to a query, even if `writeRelationshipType` names it", async () => {
  const options = { query: "MATCH (a)-->(b) RETURN a AS source, b AS target", writeRelationshipType: "C" };
  expect(await stats(driver, options)).toMatchObject({ relationshipCount: 3 });
});

test.each([
  "MATCH (a)-->(b)",
  "MATCH (a:S:T)<--(b:S:T)",
  "MATCH (a) - [ ] - (b) // (x)-[:OBSERVES]->(y)\n",
  "MATCH (a)-[r WHERE r.x IS NULL]->(b) WHERE a.id <> '()-->()'",
  "MATCH (a)-[`r``` {}]->(b)",
  "MATCH (a)-[*2..3]->(b)",
  "MATCH (a)-[r*]->(b)",
  "MATCH (a)-[:(C|D)*1..2]->(b)",
  "MATCH (a:S:T)-[:(C)]->(b)",
  "MATCH (a)-[:!D]->(b)",
  "MATCH (a)-[r IS %|D WHERE r.x IS NULL]->(b)",
  "MATCH (a)-[:!(D|OBSERVES)]->(b)",
  "MATCH (a)-->{2}(b)",
  "MATCH (a) (()-[r]->())+ (b)",
  "MATCH (a), (b) WHERE (a)-->(b) AND 1 - -1 = 2",
  "MATCH (a) UNWIND [(a)\u2014\u2014>(c) | c] AS b",
  "MATCH (a:S), (b:S) WHERE a <> b MATCH p = shortestPath((a)-[*]->(b)) WITH a, b WHERE length(p) = 1 OR true",
])("%s gives the same graph before and after domset has written relationships", async (pattern) => {
  const options = { query: `${pattern} RETURN a AS source, b AS target`, optionalProperties: "x" };
  const { nodeCount, relationshipCount, size } = await stats(driver, options);
  await cypher("MATCH (a:S), (b:S) WHERE a <> b CREATE (a)-[:OBSERVES {domsetPrefix: 'mds'}]->(b)");
  expect(await stats(driver, options)).toMatchObject({ nodeCount, relationshipCount, size });
});

const TYPES = { c: "C", own: "OBSERVES", some: ["C", "OBSERVES"], none: [], label: "S" };
const byPattern = (pattern) => ({ query: `${pattern} RETURN a AS source, b AS target`, parameters: TYPES });
const addOwn = () => cypher("MATCH (a:S), (b:S) WHERE a <> b CREATE (a)-[:OBSERVES {domsetPrefix: 'mds'}]->(b)");

test.each([
  ["MATCH (a:S:T)-[:$($c)]->(b)", 2],
  ["MATCH (a:S:T)-[r:$any($some) {w: 1}]->(b)", 1],
  ["MATCH (a:S:T)-[:$all([$c, 'C'])]->(b)", 2],
  ["MATCH (a:S:T)-[:$all($none)]->(b)", 3],
  ["MATCH (a:S:T)-[:D|$any($none)|$($own)]->(b)", 1],
  ["MATCH (a)-[IS $ANY ([type IN $some WHERE type <> 'OBSERVES' OR true | type]) WHERE a <> b]->(b)", 2],
  ["MATCH (a)-[:!$($c)]->(b)", 1],
  ["MATCH (a)-[:$any($some)]->{1,2}(b)", 3],
  ["MATCH SHORTEST 1 (a)-[:$any($some)]->+(b)", 3],
  ["MATCH (a:$($label):T)-[*2]->(b:$any([$label]))", 2],
  ["CALL db.relationshipTypes() YIELD relationshipType AS type MATCH (a:S:T)-[:$(type)]->(b)", 3],
])("a dynamic type or label in %s gives %i arcs, also beside domset's relationships", async (pattern, count) => {
  const expected = { relationshipCount: count };
  expect(await stats(driver, byPattern(pattern))).toMatchObject(expected);
  await addOwn();
  expect(await stats(driver, byPattern(pattern))).toMatchObject(expected);
  expect(await estimate(driver, byPattern(pattern))).toMatchObject(expected);
  expect(await plugin.stats(byPattern(pattern))).toMatchObject(expected);
});

test.each([
  "MATCH (a)-[:$($c)*1..2]->(b)",
  "MATCH (a)-[links:$any([$c])*]->(b)",
  "MATCH (a)<-[IS $all($c) *1]-(b)",
  "MATCH (a)-[:D|$($c)*1..2]->(b)",
  "MATCH (a), (b) WHERE a <> b MATCH shortestPath((a)-[:$($c)]->(b))",
  "MATCH (a), (b) WHERE a <> b MATCH allShortestPaths((a:S)-[:$($c)]-(b))",
])("a dynamic type that Neo4j ignores is refused: %s", async (pattern) => {
  const pairs = (text) => cypher(`${text} RETURN DISTINCT a.id, b.id ORDER BY a.id, b.id`, TYPES);
  // Once a release honours the type, this fails, and the refusal can be limited to the releases before it.
  expect(await pairs(pattern)).not.toEqual(await pairs(pattern.replace(/\$\w*\(.*?\)/, "C")));
  const message = /`query` has a dynamic type.*Neo4j ignores.*\]->\{1,2\}/;
  await expectRefusal(stats(driver, byPattern(pattern)), message);
  await addOwn();
  await expectRefusal(write(driver, byPattern(pattern)), message);
  await expectCypherError(plugin.stats(byPattern(pattern)), message);
  await expectRefusal(
    stats(driver, { ...filter(`EXISTS { ${pattern} }`), parameters: TYPES }),
    /`relationshipFilter` has a dynamic type/,
  );
});

test("a dynamic label does not hide that a query merges two nodes", async () => {
  await cypher("MATCH (c {id: 'c'}) CREATE (:Other {id: 'a'})-[:C]->(c)");
  const query = "MATCH (a:S|$('Other'))-->(b:S) RETURN a.id AS source, b.id AS target";
  await expectRefusal(stats(driver, { query }), /returned "a", a value that both/);
});

test("a name is found in the server's warning, whatever signs it has", async () => {
  const options = filter("r.`a`` b` IS NULL");
  await expectRefusal(stats(driver, options), /names the property "a` b"/);
  expect(await stats(driver, { ...options, optionalProperties: "a` b" })).toMatchObject({ relationshipCount: 3 });
});
