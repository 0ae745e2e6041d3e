import fc from "fast-check";
import { expect, test } from "vitest";
import { stats, stream, verify, write } from "../../dist/procedures/index.js";
import { expectRefusal } from "../support/files.js";
import { range } from "../support/graphs.js";
import { connect, useDatabase } from "../support/neo4j.js";
import { bestSets, isSameCost, measure, optionsOf, propertiesOf, smallSites } from "../support/rules.js";

const { driver, cypher, load, snapshot } = useDatabase();

const pairs = (source, target) =>
  `MATCH (a:Node) OPTIONAL MATCH (a)-[:LINK]->(b) RETURN ${source} AS source, ${target} AS target`;
const CHAIN = {
  n: 3,
  arcs: [
    [0, 1],
    [1, 2],
  ],
};

test.each([
  ["labels", { nodeLabels: ["Node"] }],
  ["a query for nodes", { query: pairs("a", "b") }],
  ["a query for keys", { query: pairs("a.id", "b.id"), keyProperty: "id" }],
  ["a query for element ids", { query: pairs("elementId(a)", "elementId(b)") }],
])("the rules hold for a subgraph from %s", async (_, subgraph) => {
  const holds = async (site) => {
    await cypher("MATCH (n) DETACH DELETE n");
    await load(site);
    await cypher("MATCH (n:Node) SET n += $all[n.id]", { all: range(site.n).map((node) => propertiesOf(site, node)) });
    const options = { ...optionsOf(site), ...subgraph };
    const summary = await write(driver, options);
    const tags = await cypher(
      "MATCH (n:Node) RETURN n.mdsOccupied AS occupied, n.mdsObservers AS observers ORDER BY n.id",
    );
    const own = measure(
      site,
      tags.map(({ occupied }) => occupied),
    );
    const [best] = bestSets(site).best;
    expect([own.isAllowed, own.unobserved.length, isSameCost(own.cost, best.cost)]).toEqual([
      true,
      best.unobserved.length,
      true,
    ]);
    expect(tags.map(({ observers }) => observers)).toEqual(own.observers);
    expect(await stats(driver, options)).toMatchObject({ cost: summary.cost });
    expect(await verify(driver, options)).toMatchObject({ valid: true, staleCount: 0 });
  };
  await fc.assert(fc.asyncProperty(smallSites, holds), { numRuns: 8 });
});

test.each([{}, { useBigInt: true }])(
  "costs and flags may be integers, floats or text, under an odd name, with %j",
  async (config) => {
    await load(CHAIN);
    await cypher("MATCH (n) SET n.`a``b, c` = [2, 9.5, '0.25'][n.id], n.must = [0, 'No', 1][n.id]");
    const own = connect(config);
    const summary = await stats(own, { nodeWeightProperty: "a`b, c", requiredProperty: "must" }).finally(() =>
      own.close(),
    );
    expect(summary).toMatchObject({ size: 2, cost: 2.25 });
  },
);

test("a refusal names the node by its key, and writes nothing", async () => {
  await load(CHAIN);
  await cypher("MATCH (n {id: 0}) SET n.never = true, n.price = date() CREATE (:Other {elsewhere: true})");
  const before = await snapshot();
  const refuse = (options, message) =>
    expectRefusal(write(driver, { nodeLabels: ["Node"], keyProperty: "id", ...options }), message);
  await refuse({ forbiddenProperty: "never" }, /could observe 1 target: "0"/);
  await refuse({ nodeWeightProperty: "price" }, /node "0" has a value of another type as its "price"/);
  await refuse({ forbiddenProperty: "nevr" }, /Did you mean "never"/);
  await refuse({ targetProperty: "elsewhere" }, /No node has the property "elsewhere"/);
  expect(await snapshot()).toEqual(before);
});

test("yesterday's tags are kept, and a monitor that left the subgraph counts as removed", async () => {
  await load({ n: 31, arcs: range(30).map((node) => [node, (node + 1) % 30]) });
  const options = { nodeLabels: ["Node"], seedProperty: "mdsOccupied" };
  expect(await write(driver, options)).toMatchObject({ added: 16, removed: 0, warnings: [] });
  for (const randomSeed of [2, 3, 4]) {
    expect((await stream(driver, { ...options, randomSeed })).summary).toMatchObject({ added: 0, removed: 0 });
  }
  await cypher("MATCH (n {id: 30}) REMOVE n:Node");
  expect(await write(driver, { ...options, randomSeed: 5 })).toMatchObject({
    added: 0,
    removed: 1,
    nodePropertiesWritten: 4,
  });
});
