// The guards of a write lie above the engine, so a run on Spark has them with no option set.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { stats, verify, write } from "../../dist/procedures/index.js";
import { edgeList, expectRefusal, file, folder } from "../support/files.js";
import { randomGraph, range } from "../support/graphs.js";
import { env, useDatabase } from "../support/neo4j.js";

/** The hub would observe all, but it is banned. */
const STAR = `source,target\n${range(30)
  .map((leaf) => `hub,${leaf}\n`)
  .join("")}`;
const BANS = "id,banned\nhub,true\n";

const TWO_PAIRS = {
  n: 4,
  arcs: [
    [0, 1],
    [2, 3],
  ],
};

const partsOf = (output) =>
  readdirSync(output)
    .filter((name) => name.startsWith("part-"))
    .map((name) => readFileSync(join(output, name), "utf8"));

export function fileGuardCases(cluster) {
  test("a table remembers its job: a bare write repeats it, and a slip or half a load changes nothing", async () => {
    const output = join(folder(), "tagged.csv");
    cpSync(inProject("test/formats/spark-record-1/tagged.csv"), output, { recursive: true });
    const graph = file(`${STAR}0,hub\n`, "g.csv");
    const bare = { spark: cluster.spark, output, nodes: file(BANS, "n.csv") };
    expect(await write(graph, bare)).toMatchObject({
      size: 30,
      added: 0,
      removed: 0,
      warnings: [expect.stringMatching(/taken from the run record: `forbiddenProperty` "banned"/)],
    });

    const before = partsOf(output);
    const slip = write(graph, { ...bare, orientation: "natural" });
    await expectRefusal(slip, /departs from the last one.*`forbiddenProperty` was "banned" and is not set/, "FAILED");
    const half = file(`${STAR.split("\n").slice(0, 16).join("\n")}\n0,hub\n`, "g.csv");
    await expectRefusal(write(half, bare), /has lost 15 of its 31 nodes and 15 of its 31 relationships/, "FAILED");
    // Without its one observer the hub breaks the rule, before anything is solved.
    const broken = file("source,target\nhub,0\n", "g.csv");
    await expectRefusal(write(broken, bare), /has lost 29 of its 31 nodes.*Check the load.*"hub"/, "FAILED");
    expect(partsOf(output)).toEqual(before);

    rmSync(join(output, "_domset"), { recursive: true });
    const forgetful = { spark: cluster.spark, output };
    await expectRefusal(write(graph, forgetful), /no run record, and their monitors would move/, "FAILED");
    expect(await write(graph, { ...forgetful, acceptChange: true })).toMatchObject({ size: 1, added: 1, removed: 30 });
  });

  test("the record of a table that one machine wrote holds on Spark too", async () => {
    const graph = file(`${STAR}0,hub\n`, "g.csv");
    const options = { output: join(folder(), "tags.csv"), nodes: file(BANS, "n.csv") };
    await write(graph, { ...options, forbiddenProperty: "banned" });
    const slip = write(graph, { ...options, spark: cluster.spark, orientation: "natural" });
    await expectRefusal(slip, /`forbiddenProperty` was "banned" and is not set/, "FAILED");
  });

  test("monitors stay where they are after one arc, unless the write is fresh", async () => {
    const graph = randomGraph(3000, 3, 2);
    const options = { spark: cluster.spark, output: join(folder(), "tags.parquet") };
    await write(file(edgeList(graph)), options);
    const next = file(edgeList({ ...graph, arcs: graph.arcs.slice(1) }));
    const moves = async (more) => {
      const { added, removed } = await write(next, { ...options, randomSeed: 2, ...more });
      return added + removed;
    };
    expect(await moves()).toBeLessThanOrEqual(6);
    expect(await moves({ fresh: true })).toBeGreaterThan(6);
  });

  test("under maxChange, moves that only make the set smaller wait, and refuse nothing", async () => {
    const output = join(folder(), "tags.csv");
    const ring = range(40).map((node) => `${node},${(node + 1) % 40}\n`);
    cpSync(folder(), output, { recursive: true });
    writeFileSync(
      join(output, "part-0.csv"),
      `id,mdsOccupied\n${range(40)
        .map((node) => `${node},true\n`)
        .join("")}`,
    );
    const summary = await write(file(`source,target\n${ring.join("")}`, "g.csv"), {
      spark: cluster.spark,
      output,
      maxChange: 0.2,
    });
    expect(summary).toMatchObject({ size: 32, added: 0, removed: 8, lowerBound: 20, unobservedCount: 0 });
  });

  test("a rule's row that misses its node by case, a space or Unicode form is refused", async () => {
    const graph = file("source,target\nweb,api\nweb,New York\nweb,café\nweb,naive\n", "g.csv");
    const nodes = file("id,banned\nAPI,yes\nNewYork,yes\nCAFE\u0301,yes\nnaïve,yes\nWEB,\nweb,no\n", "n.csv");
    await expectRefusal(
      stats(graph, { spark: cluster.spark, nodes, forbiddenProperty: "banned" }),
      /"API" is no node, but "api" is, so a rule would miss it\. The table misses 2 more nodes in that way/,
    );
  });
}

export function neo4jGuardCases(cluster) {
  const { driver, cypher, load, idsWhere, snapshot } = useDatabase();
  const hooks = { neo4jLogin: env && { uri: env.NEO4J_URI, password: env.NEO4J_PASSWORD } };

  test("a bare write repeats the job, and the loss of a label that it names is refused", async () => {
    await load(TWO_PAIRS);
    await cypher("MATCH (n {id: 1}) SET n:Rare CREATE (:Other:Rare)");
    const job = { nodeLabels: "Node", forbiddenLabels: "Rare", writeLabel: "Monitor" };
    await write(driver, { ...job, spark: cluster.spark }, hooks);
    await cypher("MATCH (n:Node) REMOVE n:Rare");
    const before = await snapshot();
    const bare = write(driver, { spark: cluster.spark }, hooks);
    await expectRefusal(bare, /no longer has the label or type "Rare"/, "FAILED");
    expect(await snapshot()).toEqual(before);
  });

  test("a unique label moves between nodes, and a constraint that forbids the set refuses it first", async () => {
    await load(TWO_PAIRS);
    await cypher("MATCH (n) SET n.site = toInteger(n.id) / 2");
    await cypher("CREATE CONSTRAINT theirs FOR (n:Monitor) REQUIRE n.site IS UNIQUE");
    onTestFinished(() => cypher("DROP CONSTRAINT theirs"));
    const job = { nodeLabels: "Node", writeLabel: "Monitor", acceptChange: true };
    await write(driver, job);
    const reversed = await write(driver, { ...job, orientation: "reverse", spark: cluster.spark }, hooks);
    expect(reversed).toMatchObject({ nodeLabelsWritten: 4, coverHolds: true });
    expect(await idsWhere("n:Monitor")).toEqual([1, 3]);
    expect(await verify(driver)).toMatchObject({ valid: true, staleCount: 0 });

    await cypher("MATCH (n:!Monitor&Node) SET n.site = 7");
    const before = await snapshot();
    const clash = write(driver, { ...job, orientation: "natural", spark: cluster.spark }, hooks);
    await expectRefusal(clash, /"theirs" on the label "Monitor".* would have the same "site"/);
    expect(await snapshot()).toEqual(before);
  });
}
