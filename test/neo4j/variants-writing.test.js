// Writes under `minObservers`, `selfObserving`, `independent` and `connected`.
import { describe, expect, onTestFinished, test } from "vitest";
import { estimate, verify, write } from "../../dist/procedures/index.js";
import { domset } from "../support/command.js";
import { file } from "../support/files.js";
import { gridGraph, linkArcs, randomGraph, range } from "../support/graphs.js";
import { connect, env, useDatabase } from "../support/neo4j.js";
import { startProxy } from "../support/proxy.js";
import { report } from "../support/report.js";
import { observersAmong, validity } from "../support/variants.js";

const { driver, cypher, load, records, idsWhere, pairsOf } = useDatabase();

const BASE = { nodeLabels: "Node", keyProperty: "id", acceptChange: true };
const monitors = () => idsWhere("n.mdsOccupied");
const cut = (from, to) => () => cypher("MATCH ({id: $from})-[r:LINK]->({id: $to}) DELETE r", { from, to });
const flag = (name, ids) => cypher(`MATCH (n:Node) SET n.${name} = n.id IN $ids`, { ids });

async function writeThrough(hooks, options) {
  const proxy = await startProxy(env, hooks);
  const proxied = connect(undefined, proxy.env);
  onTestFinished(() => proxied.close());
  return write(proxied, { ...BASE, ...options });
}

/** With the server's check, and twice with the one that reads the graph again. */
const CHECKS = [{}, { relationshipFilter: "true" }, { hops: 2 }];

describe("at every commit", () => {
  /** Writes one set, and then one node at a time another that has other costs. Gives each state, first to last. */
  async function statesOf(options) {
    await cypher("MATCH (n:Node) SET n.before = 1 + 9 * (n.id % 2), n.after = 10 - 9 * (n.id % 2)");
    await write(driver, { ...BASE, ...options, nodeWeightProperty: "before" });
    const states = [await monitors()];
    const afterBatch = async () => states.push(await monitors());
    const next = { ...options, nodeWeightProperty: "after", batchSize: 1, concurrency: 1 };
    const { coverHolds, added, removed } = await writeThrough({ afterBatch }, next);
    expect([coverHolds, added > 1, removed > 1, states.length > added + removed]).toEqual([true, true, true, true]);
    return states;
  }

  test.each([
    { minObservers: 2 },
    { minObservers: 3, hops: 2 },
    { selfObserving: false },
    { minObservers: 2, selfObserving: false, relationshipFilter: "true" },
  ])("with %j, a target keeps as many observers as both sets give it", async (rules) => {
    const graph = randomGraph(24, 3, 1);
    await load(graph);
    const states = await statesOf({ ...rules, allowUnobserved: true });
    const counts = states.map((set) => observersAmong({ ...graph, ...rules }, set).map(({ length }) => length));
    const isBelow = (count, node) => count < Math.min(counts[0][node], counts.at(-1)[node]);
    expect(counts.filter((state) => state.some(isBelow))).toEqual([]);
    expect(await verify(driver)).toMatchObject({ valid: true, staleCount: 0 });
  });

  test("a backbone stays in one piece, and observes every node", async () => {
    const graph = gridGraph(5, 4);
    await load(graph);
    const states = await statesOf({ connected: true });
    expect(states.filter(validity({ ...graph, connected: true }))).toEqual(states);
  });

  test("independent monitors observe every node, though an old one may lie beside a new one", async () => {
    const graph = gridGraph(5, 4);
    await load(graph);
    const states = await statesOf({ independent: true });
    expect(states.filter(validity(graph))).toEqual(states);
    const isApart = validity({ ...graph, independent: true });
    expect([isApart(states[0]), states.every(isApart), isApart(states.at(-1))]).toEqual([true, false, true]);
  });
});

describe.each(CHECKS)("with %j, if the graph changes during a write", (check) => {
  const RULES = { ...check, candidateProperty: "may", targetProperty: "matters" };
  const warned = (words) => ({ coverHolds: false, warnings: expect.arrayContaining([expect.stringMatching(words)]) });

  describe("under minObservers", () => {
    const OPTIONS = { ...RULES, minObservers: 2 };
    /** Four nodes can observe the target 4. A second arc, or a loop, makes no second observer. */
    async function loadFan(candidates) {
      await load({ n: 5, arcs: [0, 1, 2, 3, 3, 4].map((node) => [node, 4]) });
      await flag("matters", [4]);
      await flag("may", candidates);
    }

    test.each([1, 100])("an old monitor stays for a target's second observer, in batches of %i", async (batchSize) => {
      await loadFan([0, 1]);
      await write(driver, { ...BASE, ...OPTIONS });
      await flag("may", [2, 3]);
      const afterBatch = async () => expect((await monitors()).filter((node) => node !== 2).length).toBeGreaterThan(1);
      const summary = await writeThrough({ afterRead: cut(2, 4), afterBatch }, { ...OPTIONS, batchSize });
      expect(summary).toMatchObject(
        warned(/run: \d old monitors? kept, for nodes that too few of the new ones observe/),
      );
    });

    test("a target that is a monitor counts once for itself", async () => {
      await loadFan([3, 4]);
      expect(await write(driver, { ...BASE, ...OPTIONS })).toMatchObject({ size: 2, coverHolds: true });
      expect(await writeThrough({ afterRead: cut(3, 4) }, OPTIONS)).toMatchObject(warned(/too few monitors \("4"\)/));
    });

    test("a target that was short is excused, but only for what it could not have", async () => {
      await loadFan([0, 1]);
      const options = { ...RULES, minObservers: 3 };
      await write(driver, { ...BASE, ...options });
      await flag("may", [2, 3]);
      expect(await write(driver, { ...BASE, ...options })).toMatchObject({ shortCount: 1, coverHolds: true });
      expect(await monitors()).toEqual([2, 3]);
      expect(await writeThrough({ afterRead: cut(2, 4) }, options)).toMatchObject(warned(/too few monitors \("4"\)/));
    });

    test("a new target needs all its observers, and so does a node that has become one", async () => {
      await loadFan([2, 3]);
      const afterRead = () =>
        cypher("MATCH (a {id: 2}) SET a.matters = true CREATE (a)-[:LINK]->(:Node {id: 5, matters: true})");
      expect(await writeThrough({ afterRead }, OPTIONS)).toMatchObject(warned(/2 nodes now with too few monitors/));
    });
  });

  describe("without selfObserving", () => {
    const OPTIONS = { ...RULES, selfObserving: false };
    /** On a path of three, each with a loop, the monitors are to move from 1 and 2 to 0 and 1. */
    async function moveWhile(afterRead) {
      await load({ n: 3, arcs: [...gridGraph(3, 1).arcs, ...range(3).map((node) => [node, node])] });
      await flag("matters", range(3));
      await flag("may", [1, 2]);
      await write(driver, { ...BASE, ...OPTIONS });
      await flag("may", [0, 1]);
      return writeThrough({ afterRead }, OPTIONS);
    }

    test("an old monitor stays to observe a new one", async () => {
      expect(await moveWhile(cut(0, 1))).toMatchObject(warned(/run: 1 old monitor kept/));
      expect(await monitors()).toEqual([0, 1, 2]);
    });

    test("none stays to observe itself", async () => {
      expect(await moveWhile(cut(1, 2))).toMatchObject(warned(/run: 1 node now without a monitor \("2"\)\./));
      expect(await monitors()).toEqual([0, 1]);
    });

    test("neither a loop nor a cycle observes a monitor", async () => {
      await moveWhile(() => {});
      expect(await writeThrough({ afterRead: cut(0, 1) }, OPTIONS)).toMatchObject(warned(/without a monitor \("1"\)/));
    });
  });
});

test.each([
  [["--min-observers", "2"], "MATCH ({id: 1})-[r]->({id: 0}) DELETE r", /1 node now with too few monitors \("0"\)/],
  [
    ["--connected"],
    "MATCH ({id: 3})-[r]-({id: 4}), (a {id: 0}), (b {id: 5}) DELETE r MERGE (a)-[:LINK]->(b)",
    /run: 1 monitor now cut off from the backbone/,
  ],
  [["--independent"], "MATCH (a {id: 1}), (b {id: 4}) CREATE (a)-[:LINK]->(b)", /2 monitors now joined to another/],
])("a change that breaks %j makes the write exit with 3", async (rule, change, message) => {
  await load(gridGraph(6, 1));
  const flags = ["write", "--node-labels", "Node", "--key-property", "id", ...rule];
  expect(await domset(flags, { env })).toMatchObject({ code: 0, stderr: "" });
  const proxy = await startProxy(env, { afterRead: () => cypher(change) });
  expect(await domset(flags, { env: proxy.env })).toMatchObject({ code: 3, stderr: expect.stringMatching(message) });
  expect(await records()).toMatchObject([{ state: "outdated" }]);
});

test.each([{ selfObserving: false }, { selfObserving: false, minObservers: 2, hops: 2 }, { minObservers: 2 }])(
  "with %j, the relationships and their counts are those between different nodes",
  async (rules) => {
    const random = randomGraph(30, 2, 2);
    const graph = { n: random.n, arcs: [...random.arcs, ...linkArcs(0, 1, true), [0, 0], [1, 1]] };
    await load(graph);
    const options = { ...BASE, ...rules, allowUnobserved: true, writeRelationshipType: "OBSERVES" };
    const counted = [await estimate(driver, options), await write(driver, options), ...(await records())];
    const set = await monitors();
    const observers = observersAmong({ ...graph, ...rules }, set);
    const pairs = set.flatMap((monitor) =>
      range(graph.n)
        .filter((node) => node !== monitor && observers[node].includes(monitor))
        .map((node) => [monitor, node]),
    );
    expect(await pairsOf("OBSERVES")).toEqual(pairs);
    expect(counted.map(({ writeRelationshipCount }) => writeRelationshipCount)).toEqual(Array(3).fill(pairs.length));
    expect(await cypher("MATCH (n:Node) RETURN n.mdsObservers AS count, n.mdsObserved AS is ORDER BY n.id")).toEqual(
      observers.map(({ length }) => ({ count: length, is: length > 0 })),
    );
  },
);

test.each([{ minObservers: 2 }, { selfObserving: false }, { independent: true }, { connected: true }])(
  "the run record keeps %j for verify and report, until a write leaves it out",
  async (rule) => {
    await load(gridGraph(4, 3));
    await write(driver, { ...BASE, ...rule });
    expect(await records()).toMatchObject([{ formatVersion: 2, ...rule }]);
    const recalled = { configuration: rule, warnings: [expect.stringContaining(Object.keys(rule)[0])] };
    expect(await verify(driver)).toMatchObject({ ...recalled, valid: true, staleCount: 0 });
    expect(await report(driver, { output: file("", "report.html") })).toMatchObject(recalled);
    const { warnings } = await write(driver, BASE);
    expect(warnings).toEqual([expect.stringMatching(`\`${Object.keys(rule)}\` was .* and is not set`)]);
    expect((await records())[0]).not.toHaveProperty(Object.keys(rule));
  },
);
