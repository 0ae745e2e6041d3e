// What a run with `spark` does before it reaches a cluster. test/spark/ has the rest.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DirectedGraph } from "graphology";
import { expect, onTestFinished, test, vi } from "vitest";
import { localCapacity } from "../../dist/adapters/common/capacity.js";
import { parseSparkAddress } from "../../dist/adapters/common/spark-address.js";
import { readJobFile } from "../../dist/cli/job/read.js";
import { freePort } from "../../dist/dev/free-port.js";
import { COMMAND, inProject } from "../../dist/dev/paths.js";
import { PROCEDURES } from "../../dist/procedures/descriptions/table.js";
import { estimate, sets, stats, write } from "../../dist/procedures/index.js";
import { configure } from "../../dist/procedures/options/configure.js";
import { configureCall } from "../../dist/procedures/plugin/options.js";
import { domset, expectOneMessage, run } from "../support/command.js";
import { expectRefusal, file } from "../support/files.js";

const spark = `sc://127.0.0.1:${await freePort()}`;

test.each([
  { hops: 2 },
  { minObservers: 2 },
  { selfObserving: false },
  { independent: true },
  { connected: true },
  { maxSize: 5 },
  { allowUnobserved: true },
  { roles: true },
  { algorithm: "bpd" },
  { sheet: "Edges" },
  { targetLabels: "App" },
  { targetWeightProperty: "worth" },
  { maxCost: 5 },
  { minCoverage: 0.9 },
  { relationshipWeightProperty: "km" },
  { maxDistance: 0 },
  { minRelationshipWeight: 0 },
  { minimizeDistance: true },
])("%j is refused by name", async (option) => {
  await expectRefusal(stats("arcs.csv", { spark, ...option }), new RegExp(`\`${Object.keys(option)[0]}\\b`));
});

test.each(["query", "nodeQuery", "relationshipFilter", "writeRelationshipType", "nodes"])(
  "so is %s, for Neo4j",
  (key) => {
    expect(() => configure({ spark, [key]: "text" }, PROCEDURES.write, "Neo4j")).toThrow(
      new RegExp(`\`${key}\`.*\`spark\`|\`spark\`, \`${key}\``),
    );
  },
);

test.each([
  [() => sets("arcs.csv", { spark }), /^sets does not run on Spark/],
  [() => estimate("arcs.csv", { spark }), /^estimate does not run on Spark/],
  [() => stats(new DirectedGraph(), { spark }), /graphology graph is in this machine's memory/],
  [async () => configureCall("stats", { spark }), /takes no `spark`/],
  [() => stats("arcs.csv", { maxLocalArcs: 5 }), /`maxLocalArcs` is for a run on Spark/],
  [() => stats("-", { spark }), /cannot read standard input/],
  [
    () => stats("s3a://key:hunter2@bucket/arcs", { spark }),
    /^A path must not hold a login, which Spark would show\. Put/,
  ],
  [() => write("arcs", { spark, output: "tags.gexf" }), /End `output` in .parquet or .csv/],
  [() => write("arcs", { spark, output: "arcs/tags.csv" }), /be read as part of it next time/],
  [() => write("arcs.csv", { spark, output: "./arcs.csv/" }), /would replace the graph/],
])("what Spark cannot do is refused before a connection is tried: %#", (call, message) =>
  expectRefusal(call(), message),
);

test.each([
  ["sc://spark", { endpoint: "spark:15002", usesTls: false, headers: {} }],
  ["sc://[::1]:7/;token=a%3Bb==", { endpoint: "[::1]:7", usesTls: false, headers: { authorization: "Bearer a;b==" } }],
  ["sc://workspace.example.org/;token=t;x-databricks-cluster-id=7", { endpoint: "workspace.example.org:443" }],
  ["sc://workspace.example.org:7/;x-databricks-cluster-id=7", { endpoint: "workspace.example.org:7" }],
  ["sc://spark:443/;token=t", { usesTls: true }],
  ["sc://localhost.example.org/;token=t", { usesTls: true }],
  [
    "sc://localhost/;use_ssl=TRUE;user_id=etl;x-cluster=7;",
    { usesTls: true, userId: "etl", headers: { "x-cluster": "7" } },
  ],
])("the address %s is read as Spark's clients read it", (text, expected) => {
  vi.stubEnv("SPARK_CONNECT_AUTHENTICATE_TOKEN", "");
  onTestFinished(() => vi.unstubAllEnvs());
  expect(parseSparkAddress(text)).toMatchObject(expected);
});

test.each([
  [`${spark}/;token=hunter2`, 1, /^domset: Cannot reach Spark at 127.0.0.1:\d+ /],
  [`${spark};token=hunter2`, 2, /--spark is not the address/],
  ["spark://hunter2:7077", 2, /--spark is not the address/],
  [`${spark}/;token=hunter2%`, 2, /--spark is not the address/],
  [`${spark}/;token=hunter2%0A`, 2, /not printable ASCII/],
  [`${spark}/;use_ssl=hunter2`, 2, /use_ssl must be true or false/],
  [`${spark}/;session_id=hunter2`, 2, /session of its own/],
])("an address that fails is not repeated: %#", async (address, code, message) => {
  const result = await domset(["stats", "arcs.csv", "--spark", address]);
  expectOneMessage(result, code, message);
  expect(result.stderr).not.toContain("hunter2");
});

test("in a job file, Spark's places are not relative to the file", async () => {
  const path = file(
    `spark: ${spark}\nfile: s3a://bucket/arcs\nnodes: table:net.nodes\noutput: tags.parquet\n`,
    "job.yaml",
  );
  expect(await readJobFile(path)).toEqual({
    spark,
    file: "s3a://bucket/arcs",
    nodes: "table:net.nodes",
    output: join(path, "../tags.parquet"),
  });
});

test("the client takes over no more than the embedded solver's limits", () => {
  expect(localCapacity(1e12)).toEqual({ arcs: 250_000_000, rows: 25_000_000 });
  expect(localCapacity(undefined).arcs).toBeGreaterThan(100_000);
});

test("Spark's client is loaded only with spark", async () => {
  const probe = file(
    'process.on("exit", () => console.error(Object.keys(require.cache).some((path) => /grpc|protobuf|flechette/.test(path))));',
    "probe.cjs",
  );
  const library = (options) =>
    `import("${pathToFileURL(inProject("dist/procedures/index.js"))}").then(({ stats }) => stats(process.argv[1], ${JSON.stringify(options)})).catch(() => {})`;
  const graph = file("a b\n");
  const loads = async (...args) =>
    (await run(process.execPath, ["--require", probe, ...args])).stderr.endsWith("true\n");
  expect([await loads(COMMAND, "stats", graph), await loads("--eval", library({}), graph)]).toEqual([false, false]);
  expect([
    // Spark's engine refuses standard input at once, where it would wait for a server.
    await loads(COMMAND, "stats", "-", "--spark", spark),
    await loads("--eval", library({ spark }), "--", "-"),
  ]).toEqual([true, true]);
});
