// The analysts' queries under every way to choose arcs, targets and keys, and where they must refuse to answer.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { stream, write } from "../../dist/procedures/index.js";
import { file } from "../support/files.js";
import { orient, range } from "../support/graphs.js";
import { useDatabase } from "../support/neo4j.js";
import { column, profile, textOf } from "../support/queries.js";
import { observersAmong } from "../support/variants.js";

const { driver, cypher, idsWhere } = useDatabase();

const ask = (query, parameters) => cypher(textOf(query), { prefix: "mds", ...parameters });
const nodesOf = async (query, parameters) => column(await ask(query, parameters), "node");
const goesDark = (...failed) => nodesOf("goes-dark", { failed });
const observersOf = async (name) => column(await ask("who-observes", { name }), "monitor");
const refuses = (answer, words) => expect(answer).rejects.toThrow(words);

const OF_ALL_MONITORS = ["monitors-by-reach", "sole-dependents", "single-points-of-failure", "goes-dark"];
const FOLLOW_ARCS = [...OF_ALL_MONITORS, "who-observes", "unobserved"];
const READ_TAGS = ["core", "coverage-by-label", "roles"];
const OBSERVES = { writeRelationshipType: "OBSERVES" };
const NO_SELF = { selfObserving: false, allowUnobserved: true };
const QUERY = "MATCH (a:S) OPTIONAL MATCH (a)-[:SEES]->(b:S) RETURN a AS source, b AS target";

describe("with random rules, each query agrees with a count made apart", () => {
  const N = 24;
  const TYPES = ["P", "Q", "R"];
  const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));
  const anyNode = fc.noBias(fc.nat(N - 1));
  const mixes = fc.record({
    links: fc.array(fc.tuple(anyNode, anyNode, oneOf(...TYPES), oneOf(true, true, true, false)), {
      minLength: 36,
      maxLength: 36,
    }),
    orientation: oneOf("natural", "reverse", "undirected"),
    reverseTypes: oneOf(undefined, ["P"]),
    undirectedTypes: oneOf(undefined, ["Q"]),
    relationshipTypes: oneOf(undefined, ["P", "Q"]),
    hops: oneOf(1, 2, 3, 40),
    targetLabels: oneOf(undefined, ["A"]),
    targetProperty: oneOf(undefined, "matters"),
    maxSize: oneOf(undefined, undefined, 2),
    keys: oneOf("none", "one", "byLabel", "mixed"),
  });
  const KEYS = {
    none: {},
    one: { keyProperty: "id" },
    byLabel: { keyProperties: { A: "half", B: "half" } },
    mixed: { keyProperties: { B: "half" }, keyProperty: "id" },
  };
  const MODES = ["record", "record and relationships", "filter", "query"];
  const TWICE = { minObservers: 2, maxSize: undefined };
  /** Each meets each mode. */
  const VARIANTS = [{}, {}, {}, {}, {}, NO_SELF, NO_SELF, TWICE, { ...NO_SELF, ...TWICE }];
  const samples = fc
    .sample(mixes, VARIANTS.length * MODES.length)
    .map((mix, index) => [
      index,
      MODES[index % MODES.length],
      { ...mix, ...VARIANTS[Math.floor(index / MODES.length)] },
    ]);

  test.each(samples)("mix %i, by %s", async (_, mode, { links, keys, ...rules }) => {
    await cypher(
      `UNWIND range(0, ${N - 1}) AS id CREATE (n:S {id: id, half: id / 2, matters: id % 3 > 0})
       SET n:$(['A', 'B'][id % 2])
       WITH collect(n) AS nodes UNWIND $links AS link
       WITH nodes[toInteger(link[0])] AS a, nodes[toInteger(link[1])] AS b, link CREATE (a)-[:$(link[2]) {active: link[3]}]->(b)`,
      { links },
    );
    // Neither a node outside the subgraph nor the relationships of another prefix may be followed.
    await cypher("CREATE (t:Team {id: -1}) WITH t MATCH (n:S) CREATE (n)-[:P]->(t), (t)-[:P]->(n)");
    await write(driver, { writePrefix: "other", writeRelationshipType: "WATCHES", hops: 2 });

    const { orientation, reverseTypes, undirectedTypes, relationshipTypes, ...others } = rules;
    const isFollowed = mode.startsWith("record");
    const directionOf = (type) => {
      if (mode !== "query" && reverseTypes?.includes(type)) return "reverse";
      return mode !== "query" && undirectedTypes?.includes(type) ? "undirected" : orientation;
    };
    const arcs = links
      .filter(([, , , active]) => isFollowed || active)
      .filter(([, , type]) => mode === "query" || (relationshipTypes ?? TYPES).includes(type))
      .flatMap(([a, b, type]) => orient({ arcs: [[a, b]] }, directionOf(type)).arcs);
    const query = "MATCH (a:S) OPTIONAL MATCH (a)-[{active: true}]->(b:S) RETURN a AS source, b AS target";
    await write(driver, {
      ...(mode === "query" ? { ...others, orientation, query } : { ...rules, nodeLabels: "S" }),
      ...(mode === "filter" && { relationshipFilter: "r.active" }),
      ...(mode !== "record" && OBSERVES),
      ...KEYS[keys],
    });

    const nodes = range(N);
    const monitors = await idsWhere("n.mdsOccupied");
    const observers = observersAmong({ n: N, arcs, ...rules }, monitors);
    const hasLabel = (node) => !rules.targetLabels || node % 2 === 0;
    const isTarget = (node) => hasLabel(node) && (!rules.targetProperty || node % 3 > 0);
    const isKnown = (node) => isFollowed || isTarget(node) || observers[node].every((monitor) => monitor === node);
    const nameOf = (node) =>
      keys === "byLabel" || (keys === "mixed" && node % 2 === 1) ? `${"AB"[node % 2]}:${node >> 1}` : node;
    const idOf = (node) => String(nameOf(node));
    const expectRows = (rows, expected) => {
      const sorted = (list) => list.map(({ elementId, ...row }) => JSON.stringify(row)).sort();
      expect(sorted(rows)).toEqual(sorted(expected));
    };

    expectRows(
      await ask("monitors-by-reach"),
      monitors.map((monitor) => ({
        monitor: nameOf(monitor),
        reach: nodes
          .filter((node) => hasLabel(node) && observers[node].includes(monitor))
          .filter((node) => isFollowed || isTarget(node) || node === monitor).length,
      })),
    );
    expectRows(
      await ask("sole-dependents"),
      nodes
        .filter((node) => hasLabel(node) && isKnown(node) && observers[node].length === 1)
        .map((node) => ({ node: nameOf(node), monitor: nameOf(observers[node][0]) })),
    );
    const darkWithout = (monitor) =>
      nodes.filter((node) => isTarget(node) && String(observers[node]) === String(monitor));
    expectRows(
      (await ask("single-points-of-failure")).map((row) => ({ ...row, dark: row.dark.sort() })),
      monitors
        .map((monitor) => [nameOf(monitor), darkWithout(monitor).map(nameOf).sort()])
        .map(([monitor, dark]) => ({ monitor, darkCount: dark.length, dark }))
        .filter(({ darkCount }) => darkCount > 0),
    );
    expectRows(
      await ask("unobserved"),
      nodes.filter((node) => isTarget(node) && observers[node].length === 0).map((node) => ({ node: nameOf(node) })),
    );
    for (const failed of [monitors.slice(0, 1), monitors.filter((_, place) => place % 3 !== 1), monitors]) {
      const rows = await ask("goes-dark", { failed: failed.map(idOf) });
      expectRows(
        rows.map(({ node, observers }) => ({ node, observers: observers.sort() })),
        nodes
          .filter((node) => hasLabel(node) && isKnown(node) && observers[node].length > 0)
          .filter((node) => observers[node].every((monitor) => failed.includes(monitor)))
          .map((node) => ({ node: nameOf(node), observers: observers[node].map(nameOf).sort() })),
      );
    }
    for (const node of nodes.slice(0, 8)) {
      if (isKnown(node)) expect((await observersOf(idOf(node))).sort()).toEqual(observers[node].map(nameOf).sort());
      else await refuses(observersOf(idOf(node)), "Either it was no target");
    }
  });
});

describe("names", () => {
  const SWITCH = `CREATE (s:Switch {ip: '10.0.0.1', id: 7})-[:ROUTES]->(:Port {ip: '10.0.0.2', id: 8}),
    (s)-[:ROUTES]->(:Port {ip: '10.0.0.3', id: 9})`;
  const SHARED_IDS = `CREATE (:A {id: 1, name: 'x'})-[:R]->(:B {id: 2, title: 'u'}),
    (:A {id: 2, name: 'y'})-[:R]->(:B {id: 3, title: 'v'}), (:A {id: 3, name: 'z'})-[:R]->(:B {id: 1, title: 'w'})`;

  test("one that fits no node, or no monitor, is an error that quotes it", async () => {
    await cypher(`${SWITCH}, (:Rack {name: 'outside'})`);
    await write(driver, { nodeLabels: ["Switch", "Port"] });
    await refuses(goesDark("10.0.0.1"), "No node of the subgraph of 'mds' is named '10.0.0.1'.");
    await refuses(goesDark(7, "typo"), "is named 'typo'");
    await refuses(goesDark(7, 8), "The node '8' is no monitor of 'mds'");
    for (const name of ["10.0.0.2", "outside", null]) await refuses(observersOf(name), `is named '${name}'`);
    for (const failed of [null, [null], [[7]]]) await refuses(ask("goes-dark", { failed }), "is named 'null'");
    expect(await goesDark()).toEqual([]);
  });

  test.each([{}, { keyProperty: "id" }, { keyProperty: "ip" }, { keyProperties: { Switch: "id", Port: "weight" } }])(
    "with %j, each id that stream prints is accepted, and so is a raw value",
    async (options) => {
      await cypher(SWITCH);
      await cypher("MATCH (n:Port) SET n.weight = n.id / 2.0");
      await write(driver, options);
      const rows = [];
      for await (const row of await stream(driver, options)) rows.push(row);
      const monitor = rows.find(({ occupied }) => occupied).id;
      for (const failed of [[monitor], monitor, [7], 7n, ["7"], [monitor, 7, monitor]]) {
        expect(await ask("goes-dark", { failed })).toHaveLength(3);
      }
      for (const { id } of rows) expect(await observersOf(id)).toHaveLength(1);
    },
  );

  test("under keys by label, results have those ids, and a bare value must fit one node", async () => {
    await cypher(SHARED_IDS);
    await write(driver, { keyProperties: { A: "id", B: "id" } });
    expect(await goesDark("A:1")).toEqual(["A:1", "B:2"]);
    expect(await goesDark("y")).toEqual(["A:2", "B:3"]);
    expect([await observersOf("B:1"), await observersOf("w")]).toEqual([["A:3"], ["A:3"]]);
    await refuses(observersOf(1), "The name '1' fits 2 nodes");
    await refuses(goesDark("1"), "The name '1' fits 2 nodes");
    await cypher("CREATE (:B {id: 4}), (:C {title: 'new'})");
    expect(await nodesOf("added-since-run")).toEqual(["B:4", "new"]);
  });

  test("an id comes before a name, and a name before a title", async () => {
    await cypher(`CREATE ({key: 'a', name: 'b'}), ({key: 'b', name: 'c'}), ({key: 'd', title: 'c'})`);
    await write(driver, { keyProperty: "key" });
    expect([await goesDark("b"), await goesDark("c"), await observersOf("b")]).toEqual([["b"], ["b"], ["b"]]);
  });

  test("a caption such as productName is taken, and given where there is no other name", async () => {
    await cypher("CREATE ({contactName: 'Kim', companyName: 'Acme'})-[:R]->({productName: 'Chai'})");
    await write(driver, {});
    expect([await observersOf("Chai"), await goesDark("Acme")]).toEqual([["Acme"], ["Acme", "Chai"]]);
  });

  test("of two monitors with one name, one can fail alone", async () => {
    await cypher("CREATE ({name: 'twin'})-[:R]->({name: 'a'}), ({name: 'twin'})-[:R]->({name: 'b'})");
    await write(driver, {});
    await refuses(goesDark("twin"), "fits 2 nodes");
    const [{ elementId }] = await ask("who-observes", { name: "a" });
    expect(await goesDark(elementId)).toEqual(["a", "twin"]);
  });
});

describe("a run", () => {
  /** `a` and `d` are monitors. */
  const SITE = `CREATE (a:S {name: 'a', flag: true})-[:SEES]->(:S {name: 'b', flag: true}),
    (a)-[:SEES]->(:S {name: 'c', flag: false}), (:S {name: 'd', flag: true})-[:SEES]->(:S {name: 'e', flag: true})`;
  const GIVEN = { name: "b", failed: ["a"] };
  const FILTERED = { relationshipFilter: "true", ...OBSERVES };
  const COMPUTED = { nodeQuery: "MATCH (n:S) RETURN n AS node, n.flag AS wanted", targetProperty: "wanted" };
  const VERIFY = /Run domset verify, or CALL domset\.verify\(\)/;
  const tagSite = async (options) => {
    await cypher(SITE);
    await write(driver, options);
  };
  const allRefuse = async (queries, words, parameters) => {
    for (const query of queries) await refuses(ask(query, { ...GIVEN, ...parameters }), words);
  };

  test("with a direction for each type is followed", async () => {
    await cypher("CREATE (a:S {name: 'a'})-[:SEES]->(:S {name: 'b'}), (a)<-[:OWNS]-(:S {name: 'c'})");
    await write(driver, { reverseTypes: "OWNS" });
    expect([await nodesOf("unobserved"), await goesDark("a")]).toEqual([[], ["a", "b", "c"]]);
  });

  test.each([{ query: QUERY }, { relationshipFilter: "true" }])("with %j needs relationships", async (options) => {
    await tagSite(options);
    const [cause] = Object.keys(options);
    await allRefuse(FOLLOW_ARCS, new RegExp(`This run needs writeRelationshipType.*labels and types.* by ${cause}`));
    await write(driver, { ...options, ...OBSERVES });
    expect(await goesDark("a")).toEqual(["a", "b", "c"]);
    await cypher("CREATE (:S {name: 'new'})");
    if (options.query) {
      await refuses(ask("added-since-run"), VERIFY);
      await refuses(observersOf("new"), "is named 'new'");
    } else {
      expect(await nodesOf("added-since-run")).toEqual(["new"]);
      await allRefuse(["unobserved", "who-observes"], "'new' has joined since the write", { name: "new" });
    }
  });

  test("of format 1 is followed", async () => {
    await cypher(readFileSync(inProject("test/formats/run-record-1.cypher"), "utf8"));
    await cypher("CREATE (:Service {name: 'new'})");
    expect([await goesDark("web"), await observersOf("api")]).toEqual([["api", "web"], ["web"]]);
    expect(await nodesOf("sole-dependents")).toEqual(["api", "web"]);
    expect([await nodesOf("unobserved"), await nodesOf("added-since-run")]).toEqual([["new"], ["new"]]);
    await cypher("MATCH (r:DomsetRun) SET r.formatVersion = 99");
    await allRefuse([...FOLLOW_ARCS, ...READ_TAGS, "added-since-run"], "from a newer domset");
  });

  test("that is absent is an error, but tags without a record can be read", async () => {
    await tagSite({});
    for (const prefix of ["typo", null]) {
      await allRefuse([...FOLLOW_ARCS, "added-since-run"], /labels and types: no run record/, { prefix });
      await allRefuse(READ_TAGS, /labels and types: no node has its tags/, { prefix });
    }
    await cypher("MATCH (r:DomsetRun) DELETE r");
    expect(await ask("core")).toEqual([]);
    expect(await ask("coverage-by-label")).toMatchObject([{ label: "S", nodes: 5, monitors: 2 }]);
    await cypher("MATCH (n) REMOVE n:S");
    await refuses(ask("coverage-by-label"), "has a label");
  });

  test("whose tags have gone with a reload is an error", async () => {
    await tagSite({});
    await cypher("MATCH (n:S) DETACH DELETE n");
    await refuses(ask("unobserved"), "No node of the subgraph of 'mds' is left");
    await cypher(SITE);
    await allRefuse(OF_ALL_MONITORS, "is tagged as a monitor of 'mds' any more");
    await allRefuse(READ_TAGS, "no node has its tags");
    expect(await nodesOf("unobserved")).toHaveLength(5);
  });

  test.each([{}, FILTERED])("with %j that is half written is an error", async (options) => {
    await tagSite(options);
    await cypher("MATCH (r:DomsetRun) SET r.tagsComplete = false");
    await allRefuse([...OF_ALL_MONITORS, ...READ_TAGS, "who-observes", "added-since-run"], "half written");
    if (options === FILTERED) await refuses(ask("unobserved"), "half written");
    else expect(await ask("unobserved")).toEqual([]);
  });

  test.each([
    ["a relationship", "MATCH ()-[r:OBSERVES]->({name: 'b'}) DELETE r"],
    ["a monitor", "MATCH (n {name: 'a'}) DETACH DELETE n"],
    ["a monitor's tag", "MATCH (n {name: 'a'}) SET n.mdsOccupied = false"],
  ])("whose relationships are needed is an error once %s has gone", async (_, change) => {
    await tagSite(FILTERED);
    await cypher(change);
    await allRefuse(FOLLOW_ARCS, "have changed since the write", { failed: ["d"] });
    await refuses(ask("unobserved"), VERIFY);
    expect(await observersOf("e")).toEqual(["d"]);
  });

  test("whose relationships are needed vouches for no cover that its own check found broken", async () => {
    await tagSite(FILTERED);
    await cypher(`MATCH (r:DomsetRun) SET r.summary = replace(r.summary, '"coverHolds":true', '"coverHolds":false')`);
    await refuses(ask("unobserved"), "The graph changed during the write");
  });

  test("whose relationships are needed outlives a deleted target, and a node that has become one", async () => {
    await tagSite({ ...FILTERED, targetProperty: "flag" });
    await cypher("MATCH (n:S) SET n.flag = true");
    expect(await ask("unobserved")).toEqual([]);
    await cypher("MATCH (n {name: 'c'}) SET n.flag = false WITH n MATCH (e {name: 'e'}) DETACH DELETE e");
    expect([await nodesOf("unobserved"), await goesDark("a", "d")]).toEqual([[], ["a", "b", "d"]]);
  });

  test("without selfObserving, whose relationships are needed, outlives a deleted target too", async () => {
    await tagSite({ ...FILTERED, ...NO_SELF });
    await cypher("MATCH (n {name: 'c'}) DETACH DELETE n");
    expect(await goesDark("a")).toEqual(["b"]);
  });

  test("without selfObserving tells a monitor that goes on from the others beside it", async () => {
    await cypher(`CREATE (hub:S {name: 'hub'}) WITH hub UNWIND range(1, 5) AS name
      CREATE (hub)<-[:SEES]-(:S:Spoke {name: name})<-[:SEES]-(hub)`);
    await write(driver, { ...NO_SELF, requiredLabels: "Spoke", hops: 2 });
    for (const last of [1, 5]) {
      expect(await goesDark(...[1, 2, 3, 4, 5].filter((name) => name !== last))).toEqual([last]);
    }
    for (const failed of [
      [1, 2, 3],
      [3, 4, 5],
    ])
      expect(await goesDark(...failed)).toEqual([]);
    expect([await ask("sole-dependents"), await ask("unobserved")]).toEqual([[], []]);
  });

  test("with roles has them listed, critical first, and any other is an error", async () => {
    await cypher(`${SITE}, (f:S {name: 'f'})-[:SEES]->(:S {name: 'g'})-[:SEES]->(f)`);
    await refuses(ask("roles"), "no node has its tags");
    await write(driver, { roles: true });
    const listed = await ask("roles");
    expect(listed.map(({ node, role }) => `${node} ${role}`).join()).toBe(
      "a critical,d critical,f intermittent,g intermittent,b redundant,c redundant,e redundant",
    );
    expect(listed.filter(({ occupied }) => occupied)).toHaveLength(3);
    await cypher("MATCH (n) REMOVE n.mdsRole");
    await refuses(ask("roles"), "No node has the tag mdsRole any more");
    await write(driver, {});
    await refuses(ask("roles"), "The last write under 'mds' had no roles");
  });

  describe("whose targets Cypher cannot read", () => {
    test.each([{}, FILTERED])("with %j, answers from the counts of the write", async (options) => {
      await cypher(`${SITE}, (:S {name: 'lone', flag: false})`);
      await write(driver, { ...options, ...COMPUTED });
      expect(await ask("unobserved")).toEqual([]);
      await write(driver, { ...options, ...COMPUTED, maxSize: 0 });
      await refuses(ask("unobserved"), /cannot read whether it is a target: 'wanted'.*domset verify/);
      await cypher("MATCH (n:S {flag: false}) DETACH DELETE n");
      await write(driver, { ...options, ...COMPUTED, maxSize: 0 });
      expect(await nodesOf("unobserved")).toEqual(["a", "b", "d", "e"]);
    });

    test("tells them by their relationships, if it has any", async () => {
      const nodes = file("id,wanted\na,1\nb,1\nc,0\nd,1\ne,1\n", "nodes.csv");
      const options = { keyProperty: "name", nodes, targetProperty: "wanted" };
      await tagSite({ ...options, ...OBSERVES });
      await cypher("MATCH ({name: 'a'})-[r:SEES]->() DELETE r");
      expect(await nodesOf("unobserved")).toEqual(["b"]);
      await write(driver, { ...options, acceptChange: true });
      await cypher("MATCH ()-[r:SEES]->() DELETE r");
      await refuses(ask("unobserved"), "No monitor observes 'e', but Cypher cannot read");
    });

    test("names single points of failure only if the relationships tell which nodes matter", async () => {
      await tagSite(COMPUTED);
      await refuses(ask("single-points-of-failure"), /One monitor alone observes '\w', but Cypher cannot read/);
      await write(driver, { ...COMPUTED, ...OBSERVES });
      await refuses(ask("single-points-of-failure"), /One monitor alone observes '[ad]'/);
      await write(driver, { ...COMPUTED, ...OBSERVES, ...NO_SELF });
      expect(await ask("single-points-of-failure")).toMatchObject([
        { monitor: "a", dark: ["b"] },
        { monitor: "d", dark: ["e"] },
      ]);
    });

    test("because their flag is on no node now, is an error", async () => {
      await tagSite({ targetProperty: "flag" });
      await cypher("MATCH (n:S) REMOVE n.flag WITH n MATCH (n)-[r]->() DELETE r");
      await refuses(ask("unobserved"), "is on no node now");
    });
  });
});

test.each([
  ["one monitor", { orientation: "undirected" }, 1],
  ["one monitor and its relationships", { orientation: "undirected", relationshipFilter: "true", ...OBSERVES }, 1],
  ["a monitor on every spoke", {}, 5000],
])("on a hub with two hops and %s, the work is in step with the graph", async (_, options, monitors) => {
  await cypher(
    "CREATE (h:Hub {name: 'h'}) WITH h UNWIND range(1, 5000) AS i CREATE (h)<-[:TYPE]-(:Machine {name: 'm' + i})",
  );
  await write(driver, { hops: 2, ...options });
  const failed = column(await cypher("MATCH (n {mdsOccupied: true}) RETURN n.name AS name"), "name");
  const rowCounts = {
    "monitors-by-reach": monitors,
    "sole-dependents": monitors === 1 ? 5001 : 5000,
    "single-points-of-failure": monitors,
    "goes-dark": 5001,
    "who-observes": monitors,
    unobserved: 0,
  };
  for (const [query, count] of Object.entries(rowCounts)) {
    const { rows, dbHits } = await profile(driver, textOf(query), { prefix: "mds", name: "h", failed });
    expect(rows, query).toHaveLength(count);
    expect(dbHits, query).toBeLessThan(200 * 5001);
  }
});

test("so it is where each of thousands of monitors beside a hub must be observed by another", async () => {
  await cypher("CREATE (h:Hub) WITH h UNWIND range(1, 3000) AS i CREATE (h)<-[:TYPE]-(:Machine {name: i})");
  await write(driver, { hops: 2, orientation: "undirected", requiredLabels: "Machine", selfObserving: false });
  for (const query of ["sole-dependents", "single-points-of-failure", "goes-dark", "unobserved"]) {
    const { rows, dbHits } = await profile(driver, textOf(query), { prefix: "mds", failed: [1] });
    expect([rows, dbHits < 200 * 3001], query).toEqual([[], true]);
  }
});
