import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { estimate, stats, stream, verify, write } from "../../dist/procedures/index.js";
import { domset, expectOneMessage } from "../support/command.js";
import { expectRefusal, file } from "../support/files.js";
import { range } from "../support/graphs.js";
import { labelledGraphs, loadLabelled, problemOf } from "../support/labelled.js";
import { env, useDatabase } from "../support/neo4j.js";
import { pluginOn } from "../support/plugin.js";
import { bestSets, measure, reaches } from "../support/rules.js";

const { driver, cypher, snapshot, pairsOf } = useDatabase();
const plugin = pluginOn(cypher);
const library = Object.fromEntries(
  Object.entries({ write, verify, estimate }).map(([name, call]) => [name, (options) => call(driver, options)]),
);
const command = (line, ...rest) => domset([...line.split(" "), ...rest], { env });
const monitorsIn = (rows) => [...rows].filter(({ occupied }) => occupied).map(({ id }) => id);
const RUNS = Number(process.env.DOMSET_FUZZ_RUNS ?? 20);

test.each([
  ["the library", library, RUNS],
  ["the plugin", plugin, Math.ceil(RUNS / 4)],
])(
  "in %s, random mixes of labels, directions and rules give what brute force does",
  { timeout: 3_000_000 },
  async (_, entry, numRuns) => {
    const holds = async (graph) => {
      const { options, site, isContradiction } = problemOf(graph);
      await loadLabelled(cypher, graph);
      if (isContradiction) {
        await expect(entry.write(options)).rejects.toThrow(/required/);
        return;
      }
      const relationshipCount = new Set(site.arcs.filter(([tail, head]) => tail !== head).map(String)).size;
      // Options that leave out every relationship are refused as a mistake, so such a case is drawn again.
      fc.pre(relationshipCount > 0 || graph.links.every(({ from, to }) => from === to));
      // The relationships of this first write must not show in the second.
      await entry.write({ orientation: "undirected", hops: 2, writeRelationshipType: "OBSERVES" });
      const summary = await entry.write({ ...options, writeRelationshipType: "OBSERVES", acceptChange: true });
      const tags = await cypher(
        "MATCH (n:!DomsetRun) RETURN n.mdsOccupied AS occupied, n.mdsObservers AS observers ORDER BY n.id",
      );
      const own = measure(
        site,
        tags.map(({ occupied }) => occupied),
      );
      const [best] = bestSets(site).best;
      expect([own.isAllowed, own.unobserved.length, own.cost]).toEqual([true, best.unobserved.length, best.cost]);
      expect(tags.map(({ observers }) => observers)).toEqual(own.observers);
      const pairs = reaches(site).flatMap((reach, monitor) =>
        tags[monitor].occupied
          ? range(site.n)
              .filter((node) => node !== monitor && site.targets[node] && reach.includes(node))
              .map((node) => [monitor, node])
          : [],
      );
      expect(await pairsOf("OBSERVES")).toEqual(pairs);
      expect(summary).toMatchObject({
        cost: best.cost,
        relationshipCount,
        coverHolds: true,
        writeRelationshipCount: pairs.length,
      });
      expect(await entry.verify()).toMatchObject({ valid: true, staleCount: 0, cost: best.cost, relationshipCount });
      expect(await entry.estimate(options)).toMatchObject({ nodeCount: site.n, relationshipCount, exact: true });
    };
    await fc.assert(fc.asyncProperty(labelledGraphs, holds), { numRuns, endOnFailure: true });
  },
);

describe("routers that see apps", () => {
  const ROUTERS = `CREATE (r1:Router {name: 'r1'}), (r2:Router {name: 'r2'}), (r3:Router {name: 'r3'}), (a:App {name: 'a'}),
    (b:App {name: 'b'}), (r1)-[:SEES]->(a), (r1)-[:SEES]->(b), (r2)-[:SEES]->(a), (r3)-[:SEES]->(b)`;

  test("one router does, by flags, by a job file, by a query's columns and by the aggregation", async () => {
    await cypher(ROUTERS);
    const job = file("candidateLabels: Router\ntargetLabels: [App]\nlabelWeights: {Router: 5, App: 1}\n", "job.yaml");
    const nodeQuery = "MATCH (n) RETURN n AS node, n:App AS target, n:Router AS able, $cost AS cost";
    for (const rest of [
      "--candidate-labels Router --target-labels App --label-weights Router=5".split(" "),
      ["--config", job, "--label-weights", "App=2"],
      [
        ..."--target-property target --candidate-property able --node-weight-property cost --parameters cost=5".split(
          " ",
        ),
        "--node-query",
        nodeQuery,
      ],
    ]) {
      const { stdout, stderr } = await command("stats --json", ...rest);
      expect([JSON.parse(stdout), stderr]).toMatchObject([{ size: 1, cost: 5, targetCount: 2, optimal: true }, ""]);
    }
    const [{ found }] = await cypher(
      "MATCH (a)-->(b) WITH domset.of(a, b, {candidateLabels: 'Router', targetLabels: 'App'}) AS found RETURN [m IN found.monitors | m.name] AS found",
    );
    expect(found).toEqual(["r1"]);
  });

  test("a node that `nodeQuery` leaves out stays in the graph, without those values", async () => {
    await cypher(ROUTERS);
    const options = {
      nodeQuery: "MATCH (a:App) RETURN a AS node, true AS t",
      targetProperty: "t",
      keyProperty: "name",
    };
    expect(monitorsIn(await stream(driver, options))).toEqual(["r1"]);
  });

  test("labels combine with a query", async () => {
    await cypher(ROUTERS);
    const options = {
      query: "MATCH (a)-->(b) RETURN elementId(a) AS source, elementId(b) AS target",
      targetLabels: "App",
    };
    for (const summary of [await write(driver, options), await plugin.stats(options)])
      expect(summary).toMatchObject({ size: 1, targetCount: 2 });
  });

  test("what is mistyped, missing or contradictory gets one message, and nothing is written", async () => {
    await cypher(`${ROUTERS}, (r1)-[:SEES]->(r2)`);
    const before = await snapshot();
    for (const [flags, message] of [
      ["--target-labels Ap", /no label "Ap".*Did you mean "App"/],
      ["--target-labels App:Router", /several labels at once.*--node-query/],
      ["--label-weights Ruter=5", /no label "Ruter".*Did you mean "Router"/],
      ["--key-properties Ruter=name", /no label "Ruter"/],
      [
        "--label-weights Router=cheap",
        /--label-weights, the value for "Router" must be a finite number, but is "cheap"/,
      ],
      ["--label-weights Router", /--label-weights takes LABEL=COST/],
      ["--node-labels Router --target-labels App", /No node of the subgraph has the label "App"/],
      ["--candidate-labels App", /No candidate can observe 3 targets: Router "r\d" \(4:/],
      ["--candidate-labels Router --required-labels App", /must be a candidate.* App "[ab]"/],
      [
        "--target-labels App --write-label App --overwrite",
        /"App" is in --target-labels and is also the monitors' label/,
      ],
      ["--reverse-types SEE", /no relationship type "SEE"/],
      ["--target-labels App --algorithm bpd", /cannot honour --target-labels/],
    ]) {
      expectOneMessage(await command(`write ${flags}`), 2, message);
    }
    expect(await snapshot()).toEqual(before);
    expect(await cypher("MATCH (r:DomsetRun) RETURN r")).toEqual([]);
  });

  test("a cost that had to be assumed is a warning", async () => {
    await cypher(`${ROUTERS} SET r1:Core`);
    const { cost, warnings } = await stats(driver, { labelWeights: { Router: 5, Core: 9 } });
    expect([cost, warnings]).toEqual([
      19,
      [
        expect.stringMatching(/1 node with several labels, such as "Core" and "Router". The highest/),
        expect.stringMatching(/no cost to 2 nodes, so each costs 1/),
      ],
    ]);
  });
});

describe("directions", () => {
  const OWNERS = "CREATE (a:S {name: 'a'})-[:SEES]->(:S {name: 'b'}), (a)<-[:OWNS]-(:S {name: 'c'})";

  test("a type has its own, and a second --orientation is a warning", async () => {
    await cypher(OWNERS);
    expect(monitorsIn(await stream(driver, { reverseTypes: "OWNS", keyProperty: "name" }))).toEqual(["a"]);
    const { stdout, stderr } = await command(
      "stats --json --relationship-types SEES --orientation natural --relationship-types OWNS --orientation reverse",
    );
    expect(stderr).toMatch(/warning: --orientation takes one value.*The last, "reverse", counts.*--reverse-types/);
    expect(JSON.parse(stdout)).toMatchObject({ size: 2, warnings: [expect.stringContaining("--orientation")] });
  });

  test("that contradict the other options are refused", async () => {
    await cypher(OWNERS);
    await expectRefusal(
      stats(driver, { relationshipTypes: "SEES", reverseTypes: "OWNS" }),
      /"OWNS" is in `reverseTypes` but not in `relationshipTypes`/,
    );
    await expectRefusal(stats(driver, { undirectedTypes: "OWNS", reverseTypes: "OWNS" }), /in both/);
    await expectRefusal(stats(driver, { query: "RETURN 1", reverseTypes: "OWNS" }), /Leave out `reverseTypes`/);
  });
});

test("types that give no arc are refused, with what they do join", async () => {
  await cypher("CREATE (m:Movie)<-[:ACTED_IN]-(p:Person), (m)<-[:ACTED_IN]-(q:Person), (p)-[:FOLLOWS]->(q)");
  const joins = String.raw`\(:Person\)-\[:ACTED_IN\]->\(:Movie\)`;
  for (const run of [(options) => stats(driver, options), plugin.stream]) {
    const among = (...relationshipTypes) => run({ nodeLabels: "Person", relationshipTypes });
    await expect(among("ACTED_IN")).rejects.toThrow(new RegExp(`2 nodes but no arcs.*${joins}.*null AS target`));
    await expect(among("ACTED_IN", "FOLLOWS")).rejects.toThrow(new RegExp(`"ACTED_IN" never joins.*${joins}`));
  }
  expect((await stats(driver, { nodeLabels: "Person", relationshipTypes: "FOLLOWS" })).warnings).toEqual([]);
  const query = "MATCH (n:Person) RETURN n AS source, null AS target";
  expect(await stats(driver, { query })).toMatchObject({ size: 2 });
});
