import { beforeEach, expect, test, vi } from "vitest";
import { openDatabase } from "../../dist/adapters/neo4j/bolt/database.js";
import { stats } from "../../dist/procedures/index.js";
import { domset, expectOneMessage, startDomset } from "../support/command.js";
import { expectRefusal, file, utf16 } from "../support/files.js";
import { env, useDatabase } from "../support/neo4j.js";

const { driver, cypher, snapshot, records } = useDatabase();

const CREATE =
  "CREATE (:Service {id: 1, team: 'x'})-[:CALLS]->(:Service {id: 2, team: 'x'})-[:READS]->(:Store {id: 3})";
beforeEach(async () => {
  await cypher(CREATE);
});

const query = (text) => ["--query", text];

test.each([
  ["a wrong password", [], { NEO4J_PASSWORD: "hunter2-wrong" }, 1, /^(?!.*hunter2).*refused the username or password/],
  ["no password", [], { NEO4J_PASSWORD: "" }, 1, /refused the username or password/],
  ["an unknown database", [], { NEO4J_DATABASE: "absent" }, 2, /no database "absent"/],
  ["an unknown database, with routing", ["--database", "absent"], { scheme: "neo4j" }, 2, /no database "absent"/],
  ["the system database", ["--database", "system"], {}, 2, /"system" database holds no graph/],
  ["TLS that the server lacks", [], { scheme: "bolt+s" }, 1, /Cannot reach Neo4j/],
  [
    "an unknown label",
    ["--node-labels", "Servce"],
    {},
    2,
    /no label "Servce"\. It has "Service", "Store"\. Did you mean "Service"/,
  ],
  [
    "an unknown type",
    ["--relationship-types", "CALLS,READS"],
    {},
    2,
    /It has "CALLS", "READS"\. Give each name on its own/,
  ],
  [
    "a query that writes",
    query("MATCH (a)-->(b) SET a.x = 1 RETURN a AS source, b AS target"),
    {},
    2,
    /--query must only read/,
  ],
  ["a query that only writes", query("MATCH (n) DETACH DELETE n"), {}, 2, /--query must only read/],
  [
    "a procedure that writes",
    query("CALL db.createLabel('X') RETURN 1 AS source, 2 AS target"),
    {},
    2,
    /must only read/,
  ],
  [
    "a query without the columns",
    query("MATCH (a:Absent)-->(b) RETURN a, b"),
    {},
    2,
    /source and target, but returns "a", "b"/,
  ],
  ["a query that does not parse", query("MATCH (a RETURN"), {}, 2, /Neo4j refused --query: Invalid input/],
  [
    "a query that fails",
    query("MATCH (a) RETURN a AS source, 1 / (a.id - 3) AS target"),
    {},
    2,
    /refused --query: \/ by zero/,
  ],
  ["a null source", query("RETURN null AS source, null AS target"), {}, 2, /returned null as source/],
  [
    "a relationship as target",
    query("MATCH (a)-[r]->() RETURN a AS source, r AS target"),
    {},
    2,
    /no node, string or number/,
  ],
  [
    "numbers without a key",
    query("MATCH (a)-->(b) RETURN a.id AS source, b.id AS target"),
    {},
    2,
    /3 values that no node has/,
  ],
  [
    "a repeated key",
    ["--node-labels", "Service", "--key-property", "team"],
    {},
    2,
    /Two nodes have "x" as their "team"/,
  ],
  [
    "a missing key",
    ["--node-labels", "Store", "--key-property", "team"],
    {},
    2,
    /has no string or number as its "team"/,
  ],
  ["a label of the user's", ["--write-label", "Store"], {}, 2, /The label "Store" is on 1 node/],
  ["a label of the subgraph", ["--write-label", "Store", "--node-labels", "Store"], {}, 2, /would change the subgraph/],
])(
  "%s gets one message, and nothing is written",
  async (_name, flags, { scheme = "bolt", ...variables }, code, message) => {
    const before = await snapshot();
    const NEO4J_URI = env.NEO4J_URI.replace("bolt", scheme);
    expectOneMessage(await domset(["write", ...flags], { env: { ...env, NEO4J_URI, ...variables } }), code, message);
    expect([await snapshot(), await records()]).toEqual([before, []]);
  },
);

test("a read session refuses a write that got past the plan check", async () => {
  const reading = (await openDatabase(driver, undefined, {})).read((transaction) => transaction.run("CREATE (:Stray)"));
  await expectRefusal(reading, /must only read/);
  expect(await cypher("MATCH (n:Stray) RETURN n")).toEqual([]);
});

test("a query that names an unknown label is refused", () =>
  expectRefusal(
    stats(driver, { query: "MATCH (a:Servise)-->(b) RETURN a AS source, b AS target" }),
    /`query` names the label "Servise", which the database has never had/,
  ));

test.each([
  ["as Aura hands it out", (lines) => `# Wait 60 seconds\n${lines.join("\n")}\nAURA_INSTANCEID=1\n`],
  ["from PowerShell", (lines) => utf16(lines.join("\r\n"))],
  ["for a shell", (lines) => `\uFEFF${lines.map((line) => `export ${line.replace(/=(.*)/, '="$1"')}\n`).join("")}`],
])("a credentials file %s comes before the environment, and stays out of the summary", async (_name, save) => {
  const variables = { ...env, NEO4J_URI: env.NEO4J_URI.replace("bolt", "neo4j"), NEO4J_DATABASE: "neo4j" };
  const credentials = file(save(Object.entries(variables).map((pair) => pair.join("=").replace("_USERNAME", "_USER"))));
  const result = await domset(["write", "--credentials", credentials, "--json"], { env: { NEO4J_USERNAME: "other" } });
  expect(result).toMatchObject({ code: 0, stderr: "" });
  expect(JSON.parse(result.stdout)).toMatchObject({ size: 2, configuration: { database: "neo4j" } });
  expect(result.stdout).not.toContain(env.NEO4J_PASSWORD);
});

test("Ctrl-C ends a slow query, on the server too", async () => {
  const slow = "UNWIND range(1, 2000000000) AS i MATCH (n) WHERE n.id + i < 0 RETURN n AS source, null AS target";
  const isRunning = async () =>
    (await cypher("SHOW TRANSACTIONS YIELD currentQuery WHERE currentQuery STARTS WITH 'UNWIND' RETURN currentQuery"))
      .length > 0;
  const { child, done } = startDomset(["write", ...query(slow)], { env });
  await vi.waitUntil(isRunning, 30_000);
  child.kill("SIGINT");
  expectOneMessage(await done, 130, /Stopped/);
  await vi.waitUntil(async () => !(await isRunning()), 30_000);
});
