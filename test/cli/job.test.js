import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { jobOf } from "../../dist/cli/job/job.js";
import { readJobFile } from "../../dist/cli/job/read.js";
import { jobJsonSchema } from "../../dist/dev/job-schema.js";
import { inProject } from "../../dist/dev/paths.js";
import { domset, expectOneMessage } from "../support/command.js";
import { expectRefusal, file, utf16 } from "../support/files.js";
import { TOWN } from "../support/report.js";

const readJob = (content) => readJobFile(file(content, "job.yaml"));

describe("a job file of format 1", () => {
  test("keeps the meaning of every key", async () => {
    const config = inProject("test/formats/job-1.yaml");
    const { invocation, timetable } = await jobOf({ procedure: "write", isScheduled: true, config, options: {} });
    const { $schema, version, credentials, summary, ...written } = parse(readFileSync(config, "utf8"));
    expect({ ...timetable, ...invocation.options }).toMatchObject({
      ...written,
      orientation: "natural",
      relationshipTypes: ["CALLS"],
    });
    expect(invocation).toMatchObject({
      credentials: join(dirname(config), credentials),
      summary: join(dirname(config), summary),
    });
  });

  test("finds its paths beside itself, serves every command, and gives way to flags", async () => {
    const home = dirname(file("a b\nb a\n", "calls.txt"));
    const config = join(home, "job.json");
    copyFileSync(inProject("test/formats/job-1.json"), config);
    writeFileSync(join(home, "costs.csv"), "id,cost,other\na,5,1\nb,2,9\n");
    const costBy = async (...args) => JSON.parse((await domset([...args, "--config", config, "--json"])).stdout).cost;
    expect(await costBy("write")).toBe(2);
    expect(await costBy("stats", "--node-weight-property", "other")).toBe(1);
    expect(await costBy("verify", join(home, "tagged.gexf"))).toBe(2);
  });
});

const YAML = "# Café\nnodeLabels:\n  - Straße\ncron: 0 3 * * *\nhops: 2\n";
const JSON_TEXT = JSON.stringify({ nodeLabels: ["Straße"], cron: "0 3 * * *", hops: 2 }, null, "\t");

test.each([
  ["as JSON with tabs", JSON_TEXT],
  ["with a byte-order mark and CRLF", `\uFEFF${JSON_TEXT.replaceAll("\n", "\r\n")}`],
  ["from PowerShell", utf16(YAML.replaceAll("\n", "\r\n"))],
  ["with CR alone", YAML.replaceAll("\n", "\r")],
  ["between document marks", `---\n${YAML}...\n`],
])("a job %s is the same job", async (_name, content) => {
  expect(await readJob(content)).toEqual(await readJob(YAML));
  expect(await readJob(content)).toMatchObject({ nodeLabels: ["Straße"], cron: "0 3 * * *", hops: 2 });
});

test.each([
  ["", /describes no job/],
  ["NEO4J_PASSWORD=hunter2", /describes no job/],
  ["password: hunter2", /no address or login.*NEO4J_PASSWORD/],
  ["neo4j: {uri: 'bolt://me:hunter2@host'}", /no address or login/],
  ["hops: 1\npassword: 'hunter2", /line 2: this is neither JSON nor YAML/],
  ["hops: 1\ncron: */5 * * * *", /line 2: .*in quotes/],
  ["cron: @daily", /line 1: .*in quotes/],
  ["hops: 1\nhops: 2", /line 2: this key is given twice/],
  ["hops: 1\n---\nhops: 2", /line 2: a second document/],
  ['{"file": "C:\\graphs\\calls.txt"}', /backslash/],
  ["query: !env hunter2", /line 1: this is neither/],
  ["node-labels: A", /job\.yaml: There is no option "node-labels"\. Did you mean `nodeLabels`/],
  ["timezone: UTC", /Did you mean `timeZone`/],
  ["dryRun: yes", /`dryRun` must be true or false, but is "yes"/],
  ["version: 2\nnewKey: 1", /format 2, for a newer domset/],
  [Buffer.from(YAML, "latin1"), /line 3: this is not UTF-8/],
  [`a: &a [1]\nb: [${Array(50).fill("*a")}]`, /too many aliases/],
  ["1 2\n".repeat(300_000), /too large for a job file/],
])("bad job %# gets one message, with no secret in it", async (content, message) => {
  await expectRefusal(readJob(content), message);
  await expectRefusal(readJob(content), /^(?!.*hunter2)/);
});

test("with a job file, a message names keys and not flags", async () => {
  const config = file("query: RETURN 1\nnodeLabels: A", "job.yaml");
  expectOneMessage(await domset(["stats", "--config", config]), 2, /`query` chooses the subgraph/);
});

test.each([
  ["cron: '@daily'\nwritePrefix: x", "xOccupied"],
  ["cron: '@daily'\nseedProperty: mine", "mine"],
  ["cron: '@daily'\nfresh: true", undefined],
  ["cron: '@daily'\nalgorithm: greedy", undefined],
  ["hops: 1", undefined],
])("the job %j starts from %s", async (content, seedProperty) => {
  const { invocation } = await jobOf({ procedure: "write", config: file(content), options: {} });
  expect(invocation.options.seedProperty).toBe(seedProperty);
});

describe("worth, money, a goal and distance", () => {
  const BUDGET = { maxDistance: 0.3, targetWeightProperty: "people", nodeWeightProperty: "rent", maxCost: 5 };
  const NEAREST = { minimizeDistance: true, maxSize: 1 };

  test.each([
    [{ maxDistance: 2.2 }, "", { size: 1, distance: 2.2 }],
    [{ maxDistance: 2.2 }, "--max-distance 0", { size: 6, distance: 0 }],
    [{ maxDistance: 2.2 }, "--hops 1", { size: 3 }],
    [{ maxDistance: 2.2, hops: 1 }, "", { size: 3 }],
    [{}, "--max-distance 2.2", { size: 1 }],
    [{ maxDistance: 2.2, minRelationshipWeight: 0.3 }, "", { size: 4, relationshipCount: 2 }],
    [{ maxDistance: 2.2, minRelationshipWeight: 0.3 }, "--min-relationship-weight 0", { relationshipCount: 5 }],
    [BUDGET, "", { cost: 5, observedWeight: 150.5, totalWeight: 160.5 }],
    [BUDGET, "--max-cost 12", { cost: 12, observedWeight: 160.5 }],
    [BUDGET, "--target-weight-property rent", { observedWeight: 11 }],
    [{ maxDistance: 0.3, minCoverage: 0.6 }, "", { size: 1, unobservedCount: 2 }],
    [{ maxDistance: 0.3, minCoverage: 0.6 }, "--min-coverage 0.7", { size: 2 }],
    [NEAREST, "", { unobservedCount: 0, distance: 2.2, distanceLowerBound: 2.2 }],
    [NEAREST, "--max-size 2", { distance: 0.3 }],
    [NEAREST, "--no-minimize-distance", { unobservedCount: 2, configuration: { hops: 1 } }],
  ])("the job %j with the flags %j", async (job, flags, expected) => {
    const graph = file(JSON.stringify({ directed: true, ...TOWN }));
    const write = flags === "" ? JSON.stringify : stringify;
    const config = file(write({ file: graph, relationshipWeightProperty: "km", ...job }), "job");
    const { stdout } = await domset(["stats", "--json", "--config", config, ...flags.split(" ").filter(Boolean)]);
    expect(JSON.parse(stdout)).toMatchObject({ optimal: true, ...expected });
  });
});

describe("the published schema", () => {
  const published = JSON.parse(readFileSync(inProject("job.schema.json"), "utf8"));

  test("is current; if not, run npm run schema", () => expect(published).toEqual(jobJsonSchema()));

  test("takes and refuses what the command does", async () => {
    const isValid = new Ajv().compile(published);
    const values = [true, 0, 1, -1, 1.5, 100_000, "", " ", "x", "Reverse", "glr", [], ["A"], [1], null, {}];
    const path = file("");
    for (const key of [...Object.keys(published.properties), "unknown"]) {
      for (const value of values) {
        writeFileSync(path, JSON.stringify({ [key]: value }));
        const isRead = await readJobFile(path).then(Boolean, () => false);
        expect(isValid({ [key]: value }), JSON.stringify({ [key]: value })).toBe(isRead);
      }
    }
  });
});
