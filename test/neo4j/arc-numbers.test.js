// Worth, budgets, goals and the numbers on relationships, against brute force: over Bolt and in the plugin.
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { estimate, stats, verify, write } from "../../dist/procedures/index.js";
import { expectRefusal } from "../support/files.js";
import { range } from "../support/graphs.js";
import { connect, env, useDatabase } from "../support/neo4j.js";
import { expectCypherError, pluginOn } from "../support/plugin.js";
import { startProxy } from "../support/proxy.js";
import { column, textOf } from "../support/queries.js";
import { reportOn } from "../support/report.js";

const { driver, cypher, idsWhere, pairsOf, records, snapshot } = useDatabase();
const plugin = pluginOn(cypher);
const ask = (query, parameters) => cypher(textOf(query), { prefix: "mds", ...parameters });

const BY_LENGTH = { relationshipWeightProperty: "length" };
const OBSERVES = { writeRelationshipType: "OBSERVES" };
const ROWS = "MATCH (a:S) OPTIONAL MATCH (a)-[r:P|Q]->(b:S)";
const QUERY = `${ROWS} RETURN a AS source, b AS target, r.length AS length`;
const aggregate = async (options, number = ", r.length") =>
  (await cypher(`${ROWS} RETURN domset.of(a, b, $options${number}) AS found`, { options }))[0].found;

/** Each way in which arcs are read, with the arcs that it makes of a relationship. */
const asStored = ({ tail, head }) => [[tail, head]];
const READERS = {
  labels: [{ nodeLabels: "S" }, asStored],
  types: [
    { nodeLabels: "S", relationshipTypes: "P", orientation: "reverse" },
    (r) => (r.isP ? [[r.head, r.tail]] : []),
  ],
  directions: [
    { nodeLabels: "S", reverseTypes: "P", undirectedTypes: "Q" },
    (r) => [[r.head, r.tail], ...(r.isP ? [] : asStored(r))],
  ],
  filter: [{ nodeLabels: "S", relationshipFilter: "r.isUp" }, (r) => (r.isUp ? asStored(r) : [])],
  query: [{ query: QUERY }, asStored],
};

describe("on random graphs", () => {
  const N = 9;
  const nodes = range(N);
  const [worthOf, costOf] = [(node) => (node % 4) / 2, (node) => 1 + (node % 3)];
  const sum = (list, amountOf) => list.reduce((total, node) => total + amountOf(node), 0);
  const upTo = (most) => fc.noBias(fc.nat(most));
  const link = fc.record({ tail: upTo(N - 1), head: upTo(N - 1), tenths: upTo(10), form: upTo(2), kind: upTo(5) });
  const WORTH = { targetWeightProperty: "worth" };
  const COST = { nodeWeightProperty: "cost" };
  const PROBLEMS = [
    { maxDistance: 0.7 },
    { maxDistance: 0.6, hops: 1 },
    { minRelationshipWeight: 0.5 },
    { minRelationshipWeight: 0.2, maxDistance: 1, ...COST },
    { minimizeDistance: true, maxSize: 4 },
    { maxDistance: 0.5, maxCost: 3, ...COST, ...WORTH },
    { maxDistance: 0.3, minCoverage: 0.75, ...WORTH },
  ];
  const readers = Object.keys(READERS);
  const cases = fc
    .sample(fc.array(link, { minLength: 18, maxLength: 18 }), 2 * PROBLEMS.length)
    .map((links, index) => [PROBLEMS[index % PROBLEMS.length], readers[index % readers.length], links]);

  /** By Bellman and Ford, in whole tenths. */
  function distances(arcs, { hops, minRelationshipWeight = 0, maxDistance, minimizeDistance }) {
    const rounds = hops ?? (maxDistance === undefined && !minimizeDistance ? 1 : N);
    return nodes.map((from) =>
      range(rounds).reduce(
        (before) => {
          const after = [...before];
          for (const [tail, head, tenths] of arcs) {
            if (tenths / 10 >= minRelationshipWeight) after[head] = Math.min(after[head], before[tail] + tenths);
          }
          return after;
        },
        nodes.map((node) => (node === from ? 0 : Number.POSITIVE_INFINITY)),
      ),
    );
  }

  function reference(arcs, problem) {
    const { maxDistance = N, maxCost, minCoverage, minimizeDistance, maxSize } = problem;
    const table = distances(arcs, problem);
    const farthest = (set) => Math.max(...nodes.map((node) => Math.min(...set.map((one) => table[one][node])))) / 10;
    const observersOf = (set, node) =>
      set.filter((one) => table[one][node] / 10 <= (minimizeDistance ? farthest(set) : maxDistance));
    const seen = (set) => nodes.filter((node) => observersOf(set, node).length > 0);
    const cost = (set) => sum(set, problem.nodeWeightProperty ? costOf : () => 1);
    const sets = range(2 ** N).map((bits) => nodes.filter((node) => (bits >> node) & 1));
    if (minimizeDistance) {
      return {
        observersOf,
        best: { distance: Math.min(...sets.filter((set) => set.length <= maxSize).map(farthest)) },
      };
    }
    if (maxCost !== undefined) {
      const most = Math.max(...sets.filter((set) => cost(set) <= maxCost).map((set) => sum(seen(set), worthOf)));
      return {
        observersOf,
        best: { observedWeight: most, observedUpperBound: most, totalWeight: sum(nodes, worthOf) },
      };
    }
    const isEnough = (set) =>
      minCoverage ? sum(seen(set), worthOf) >= minCoverage * sum(nodes, worthOf) : seen(set).length === N;
    return { observersOf, best: { cost: Math.min(...sets.filter(isEnough).map(cost)) } };
  }

  test.each(cases)("%j by %s", async (problem, reader, drawn) => {
    // With a ring among them, a few monitors can reach all nodes.
    const ring = nodes.map((tail) => ({ tail, head: (tail + 1) % N, tenths: 9, form: 0, kind: 2 }));
    const links = [...drawn, ...ring].map((one) => ({ ...one, isP: one.kind > 1, isUp: one.kind % 3 > 0 }));
    await cypher(
      `UNWIND $nodes AS node CREATE (n:S {id: toInteger(node[0]), worth: node[1], cost: node[2]})
       WITH collect(n) AS nodes UNWIND $links AS link
       WITH nodes[toInteger(link.tail)] AS a, nodes[toInteger(link.head)] AS b, link, link.tenths / 10 AS length
       CREATE (a)-[:$(CASE WHEN link.isP THEN 'P' ELSE 'Q' END) {isUp: link.isUp, length: CASE
         WHEN link.form = 1 THEN ' ' + toString(length) WHEN length IN [0, 1] THEN toInteger(length) ELSE length END}]->(b)`,
      { nodes: nodes.map((node) => [node, worthOf(node), costOf(node)]), links },
    );
    // What lies outside the subgraph needs no number.
    await cypher("CREATE (t:Team) WITH t MATCH (n:S) CREATE (n)-[:P {isUp: true}]->(t), (t)-[:Q {isUp: true}]->(n)");
    const [subgraph, arcsOf] = READERS[reader];
    const arcs = links.flatMap((one) => arcsOf(one).map((ends) => [...ends, one.tenths]));
    const { best, observersOf } = reference(arcs, problem);
    const options = { ...subgraph, ...BY_LENGTH, ...problem, keyProperty: "id" };
    const figures = { ...best, optimal: true, warnings: [] };

    const planned = await write(driver, { ...options, ...OBSERVES, dryRun: true });
    expect([planned, await records()]).toMatchObject([figures, []]);
    expect(await write(driver, { ...options, ...OBSERVES })).toMatchObject({ ...figures, coverHolds: true });
    const monitors = await idsWhere("n.mdsOccupied");
    const observers = nodes.map((node) => observersOf(monitors, node));
    const pairs = monitors.flatMap((one) =>
      nodes.filter((node) => node !== one && observers[node].includes(one)).map((node) => [one, node]),
    );
    expect(await pairsOf("OBSERVES")).toEqual(pairs);
    expect(await estimate(driver, { ...options, ...OBSERVES })).toMatchObject({ writeRelationshipCount: pairs.length });

    expect(column(await ask("unobserved"), "node")).toEqual(nodes.filter((node) => observers[node].length === 0));
    expect(column(await ask("sole-dependents"), "node").sort()).toEqual(
      nodes.filter((node) => observers[node].length === 1),
    );
    expect(column(await ask("who-observes", { name: 4 }), "monitor")).toEqual(observers[4]);

    // These take the options from the run record, and do not read its relationships as arcs.
    const verified = await verify(driver);
    expect(verified).toMatchObject({ ...best, valid: true, staleCount: 0, configuration: problem });
    expect(verified.configuration.hops).toBe(planned.configuration.hops);
    expect(await plugin.write()).toMatchObject({
      ...best,
      coverHolds: true,
      nodePropertiesWritten: 0,
      relationshipsWritten: 0,
      relationshipsDeleted: 0,
      warnings: [expect.stringContaining("taken from the run record")],
    });
    if (arcsOf === asStored) expect((await aggregate(problem)).summary).toMatchObject(figures);
  });
});

/** `a` reaches `c` within 0.3, and `d` only by a long way. */
const SITE = `CREATE (a:S {name: 'a', worth: 0.25})-[:P {length: 0.1}]->(:S {name: 'b', worth: 1})
  -[:P {length: 0.2}]->(:S {name: 'c', worth: 1}), (a)-[:Q {length: 5}]->(:S {name: 'd', worth: 0})`;
const NEAR = { ...BY_LENGTH, maxDistance: 0.3 };
const setLength = (head, value) => cypher(`MATCH ()-[r:P|Q]->({name: '${head}'}) SET r.length = ${value}`);
const monitorNames = async () =>
  column(await cypher("MATCH (n {mdsOccupied: true}) RETURN n.name AS name ORDER BY name"), "name");
const expectBothRefuse = async (options, message) => {
  await expectRefusal(stats(driver, options), message);
  await expectCypherError(plugin.stats(options), message);
};

describe("a number that cannot be used", () => {
  test.each([
    ["null", "no number", "labels"],
    ["-1", "-1", "directions"],
    ["'3 km'", "no number", "query"],
    ["[1.0]", "no number", "labels"],
    ["'1d'", "no number", "labels"],
  ])("such as %s is refused with the names of its ends", async (value, has, reader) => {
    await cypher(SITE);
    await setLength("c", value);
    const ends = reader === "directions" ? 'S "c" .* to S "b"' : 'S "b" .* to S "c"';
    await expectBothRefuse(
      { ...READERS[reader][0], ...NEAR },
      new RegExp(`from ${ends} .* has ${has} as its "length"`),
    );
  });

  test("is named so by estimate, domset.of and a later write, which changes nothing", async () => {
    await cypher(SITE);
    await write(driver, NEAR);
    await setLength("c", "true");
    const [before, message] = [await snapshot(), /The arc from S "b" .* to S "c" .* has no number/];
    await expectRefusal(estimate(driver, NEAR), message);
    await expectCypherError(aggregate({ maxDistance: 1 }), message);
    await expectRefusal(write(driver), message);
    expect(await snapshot()).toEqual(before);
  });

  test("under a misspelt name gets a suggestion", async () => {
    await cypher(SITE);
    const options = { ...NEAR, relationshipWeightProperty: "lenght" };
    await expectBothRefuse(options, /no number as its "lenght".* Did you mean "length"\?/);
    await expectBothRefuse({ ...options, query: QUERY }, /returns no column "lenght".* Did you mean "length"\?/);
  });

  test("is refused by domset.of if no row gives one", async () => {
    await cypher(SITE);
    await expectCypherError(aggregate(NEAR, ""), /No row gave domset.of a number.*fourth argument/);
    await expectCypherError(aggregate(NEAR, ", r"), /such as r.length, and not the relationship/);
  });
});

test("the plugin keeps each number with its arc across blocks", async () => {
  const n = 9000;
  // Only every thousandth arc of this path is too long.
  await cypher(
    `UNWIND range(0, ${n - 1}) AS id CREATE (n:S {id: id}) WITH collect(n) AS nodes UNWIND range(1, ${n - 1}) AS id
     WITH nodes[id - 1] AS a, nodes[id] AS b, id CREATE (a)-[:P {length: CASE id % 1000 WHEN 0 THEN 2 ELSE 0 END}]->(b)`,
  );
  const starts = range(n / 1000).map((part) => 1000 * part);
  const options = { ...BY_LENGTH, maxDistance: 1 };
  const found = await cypher(
    "CALL domset.stream($options) YIELD node, occupied WHERE occupied RETURN node.id AS id ORDER BY id",
    { options },
  );
  expect(column(found, "id")).toEqual(starts);
  const { monitors } = await aggregate(options);
  expect(monitors.map(({ properties }) => properties.id).sort((one, other) => one - other)).toEqual(starts);
});

test.each([{}, { useBigInt: true }])("an integer is a number to a driver with %j", async (config) => {
  await cypher(SITE);
  const own = connect(config);
  onTestFinished(() => own.close());
  for (const subgraph of [{}, { query: QUERY }]) {
    expect(await stats(own, { ...subgraph, ...BY_LENGTH, maxDistance: 5 })).toMatchObject({ size: 1, distance: 5 });
  }
});

test("a query's column of numbers may have the name of a node's property", async () => {
  await cypher(SITE);
  const query = `${ROWS} RETURN a AS source, b AS target, r.length AS worth`;
  const options = { query, relationshipWeightProperty: "worth", targetWeightProperty: "worth" };
  expect(await stats(driver, { ...options, maxDistance: 0.3, maxSize: 1 })).toMatchObject({ observedWeight: 2.25 });
});

describe("a run that names no number", () => {
  const unused = (names) => [expect.stringContaining(`The numbers on the arcs (${names}) were not used`)];

  test.each([
    [{}, unused('"length", "loss"')],
    [{ relationshipTypes: ["P", "Q"], undirectedTypes: "Q" }, unused('"length", "loss"')],
    [{ relationshipTypes: "P" }, unused('"length"')],
    [{ relationshipFilter: "r.length < 1" }, []],
    [{ query: `${QUERY}, type(r) AS type` }, unused('"length"')],
    [{ query: `${ROWS} RETURN a AS source, b AS target` }, []],
  ])("with %j warns of those that the subgraph's arcs have", async (subgraph, warnings) => {
    await cypher(SITE);
    await cypher("MATCH ()-[r:Q]->() SET r.loss = '0.5', r.note = 'x', r.list = [1], r.day = date(), r.isUp = true");
    await cypher("MATCH (a {name: 'a'}) CREATE (a)-[:P {outside: 1}]->(:Team), (a)-[:P {loop: 1}]->(a)");
    const options = subgraph.query ? subgraph : { nodeLabels: "S", ...subgraph };
    expect((await stats(driver, options)).warnings).toEqual(warnings);
    expect((await plugin.stats(options)).warnings).toEqual(warnings);
  });

  test("warns in domset.of only if the rows give numbers", async () => {
    await cypher(SITE);
    expect((await aggregate({})).summary.warnings).toEqual(unused('"weight"'));
    expect((await aggregate({}, "")).summary.warnings).toEqual([]);
  });
});

describe("while the graph changes under a write", () => {
  /** `d` is a monitor, and would now retire, since `a` reaches it. */
  async function writeWhile(problem, change) {
    await cypher(SITE);
    await write(driver, problem);
    expect(await monitorNames()).toEqual(["a", "d"]);
    await setLength("d", 0.1);
    await cypher("MATCH (d {name: 'd'}) CREATE (d)-[:P {length: 0.1}]->(:S {name: 'e'})");
    const proxy = await startProxy(env, { afterRead: change });
    const through = connect(undefined, proxy.env);
    return write(through, { ...problem, ...(problem.maxSize && { maxSize: 1 }) }).finally(() => through.close());
  }

  test.each([NEAR, { ...BY_LENGTH, minimizeDistance: true, maxSize: 2 }])(
    "with %j, an arc that grows too long keeps the old monitor",
    async (problem) => {
      const summary = await writeWhile(problem, () => setLength("d", 0.4));
      expect(summary).toMatchObject({ size: 1, coverHolds: false });
      expect(summary.warnings.at(-1)).toMatch(/1 old monitor kept/);
      expect(await monitorNames()).toEqual(["a", "d"]);
    },
  );

  test("a number that turns bad keeps all old monitors, and is named", async () => {
    const summary = await writeWhile(NEAR, () => setLength("c", "null"));
    expect(summary.warnings.at(-1)).toMatch(
      /could not be checked, and 1 old monitor had to stay.* from S "b" .* to S "c"/,
    );
    expect([summary.coverHolds, await monitorNames()]).toEqual([false, ["a", "d"]]);
    expect(await records()).toMatchObject([{ state: "outdated", tagsComplete: true }]);
    await setLength("c", 0.2);
    expect([(await write(driver)).coverHolds, await monitorNames()]).toEqual([true, ["a"]]);
  });

  test.each([{ minRelationshipWeight: 0.1 }, { maxDistance: 5, hops: 1 }])(
    "with %j, one hop along an arc that no longer counts observes nothing",
    async (problem) => {
      await cypher(SITE);
      const proxy = await startProxy(env, { afterRead: () => setLength("d", problem.hops ? 6 : 0) });
      const through = connect(undefined, proxy.env);
      const summary = await write(through, { ...BY_LENGTH, ...problem }).finally(() => through.close());
      expect(summary).toMatchObject({
        coverHolds: false,
        warnings: [expect.stringMatching(/without a monitor \(S "d"/)],
      });
    },
  );
});

describe("the run record", () => {
  const FOLLOW_ARCS = [
    ...["monitors-by-reach", "sole-dependents", "single-points-of-failure"],
    ...["goes-dark", "who-observes", "unobserved"],
  ];
  const GIVEN = { name: "c", failed: ["a"] };

  test.each([{ maxDistance: 0.3, hops: 1 }, { minRelationshipWeight: 0.2 }, { minimizeDistance: true, maxSize: 2 }])(
    "of %j makes the queries ask for relationships",
    async (problem) => {
      await cypher(SITE);
      await write(driver, { ...BY_LENGTH, ...problem });
      // Older releases and their queries go by these two.
      expect(await records()).toMatchObject([{ formatVersion: 3, hops: expect.any(String) }]);
      for (const query of FOLLOW_ARCS) {
        await expect(ask(query, GIVEN)).rejects.toThrow(/needs writeRelationshipType.* by relationshipWeightProperty/);
      }
      expect(await ask("coverage-by-label")).toMatchObject([{ label: "S", observed: 4 }]);
    },
  );

  test("has the usual format again once the numbers decide nothing", async () => {
    await cypher(SITE);
    await write(driver, NEAR);
    await write(driver, { ...BY_LENGTH, targetWeightProperty: "worth", minCoverage: 0.8, acceptChange: true });
    expect(await records()).toMatchObject([{ formatVersion: 2, hops: 1 }]);
    expect(column(await ask("unobserved"), "node")).toEqual(["a", "d"]);
  });

  test("guards the distance, and gives it to the report", async () => {
    await cypher(SITE);
    await write(driver, { ...NEAR, hops: 1 });
    await expectRefusal(write(driver, BY_LENGTH), /`maxDistance` was 0.3 and is not set/, "FAILED");
    await expectRefusal(write(driver, NEAR), /`hops` was 1 and is not set/, "FAILED");
    await write(driver, { ...NEAR, acceptChange: true });
    expect((await reportOn(driver)).summary).toMatchObject({ size: 2, unobservedCount: 0, distance: 0.3 });
    await setLength("c", 0.25);
    expect(await plugin.verify()).toMatchObject({ valid: false, unobservedCount: 1 });
  });
});

test("a write refuses to put a tag where the worth is", async () => {
  await cypher(`${SITE} WITH a MATCH (n:S) SET n.mdsObservers = 7`);
  const options = { targetWeightProperty: "mdsObservers", maxSize: 1, overwrite: true };
  await expectRefusal(write(driver, options), /A tag would overwrite the targets' worth, "mdsObservers"/);
});

test("the plugin gives amounts as floats, and a bound that counts targets as an integer", async () => {
  await cypher(SITE);
  const typesOf = async (options, ...values) =>
    (
      await cypher(
        `CALL domset.stats($options) YIELD observedUpperBound, observedWeight, totalWeight, distance, distanceLowerBound,
         configuration RETURN [value IN [${values}] | split(valueType(value), ' ')[0]] AS types`,
        { options },
      )
    )[0].types.join();
  expect(await typesOf({ maxSize: 1 }, "observedUpperBound", "observedWeight")).toBe("INTEGER,NULL");
  const budget = { ...BY_LENGTH, maxDistance: 1, minRelationshipWeight: 0, maxCost: 1, targetWeightProperty: "worth" };
  const amounts = ["maxDistance", "minRelationshipWeight", "maxCost"].map((key) => `configuration.${key}`);
  expect(await typesOf(budget, "observedUpperBound", "observedWeight", "totalWeight", ...amounts)).toBe(
    Array(6).fill("FLOAT").join(),
  );
  const nearest = { ...BY_LENGTH, minimizeDistance: true, maxSize: 1 };
  expect(await typesOf(nearest, "distance", "distanceLowerBound", "configuration.maxSize")).toBe("FLOAT,FLOAT,INTEGER");
  expect(await typesOf({ minCoverage: 1 }, "configuration.minCoverage")).toBe("FLOAT");
});
