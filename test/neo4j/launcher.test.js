import { readdirSync } from "node:fs";
import { connect as openSocket } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { sampleNetwork } from "../../dist/dev/demo/sample.js";
import { missingForJava } from "../../dist/dev/neo4j/on-java.js";
import { chosenRelease } from "../../dist/dev/neo4j/server.js";
import { inProject } from "../../dist/dev/paths.js";
import { run, start } from "../support/command.js";
import { FAILED_BUILD, fakeEngine, whyNoFakeEngine } from "../support/fake-engine.js";
import { folder } from "../support/files.js";
import { connect, skipWithoutNeo4j } from "../support/neo4j.js";

skipWithoutNeo4j();

const slow = { timeout: 400_000 };
// The project is already built, and other tests are using the build.
const npm = (script) => ["run", "--ignore-scripts", script];
const serverFolders = (path) => readdirSync(path).filter((name) => name.startsWith("domset-"));

function isListening(uri) {
  return new Promise((resolve) => {
    const socket = openSocket(new URL(uri).port, "127.0.0.1", () => resolve(Boolean(socket.destroy())));
    socket.on("error", () => resolve(false));
  });
}

test.each([
  ["npm run neo4j", "SIGINT", "npm", npm("neo4j")],
  ["npm run neo4j", "SIGKILL", "npm", npm("neo4j")],
  ["the launcher's own process", "SIGKILL", process.execPath, ["dist/dev/neo4j/main.js"]],
])("%s serves until it gets %s, and leaves nothing behind", slow, async (_name, signal, program, args) => {
  const TMPDIR = folder();
  const { child, seen } = start(program, args, { cwd: inProject("."), env: { TMPDIR } });
  onTestFinished(() => child.kill());
  await vi.waitUntil(() => /^NEO4J_PASSWORD=.+\n/m.test(seen.stdout) || child.exitCode !== null, 300_000);
  const env = Object.fromEntries([...seen.stdout.matchAll(/^(NEO4J_\w+)=(.*)$/gm)].map((match) => match.slice(1)));
  expect(env.NEO4J_URI, seen.stderr).toMatch(/^bolt:\/\/127\.0\.0\.1:\d+$/);

  const driver = connect({}, env);
  const { records } = await driver.executeQuery("SHOW SETTINGS YIELD name, value");
  await driver.close();
  expect(Object.fromEntries(records.map((record) => [record.get("name"), record.get("value")]))).toMatchObject({
    "dbms.usage_report.enabled": "false",
    "dbms.security.auth_enabled": "true",
  });

  child.kill(signal);
  await vi.waitUntil(async () => !(await isListening(env.NEO4J_URI)) && serverFolders(TMPDIR).length === 0, 60_000);
});

test("npm start tags the sample under rules by label, asks its questions and calls the plugin", slow, async () => {
  const TMPDIR = folder();
  // Where Java can take over, it first meets a Docker engine that fails to build the image.
  const canFallBack = !whyNoFakeEngine && missingForJava(chosenRelease()).length === 0;
  const engine = canFallBack ? await fakeEngine({ build: FAILED_BUILD }) : undefined;
  const env = { TMPDIR, ...engine?.env };
  const { code, stdout, stderr } = await run("npm", npm("start"), { cwd: inProject("."), env });
  expect(code, stderr).toBe(0);
  if (engine) expect(stderr).toMatch(/did not start on Docker. The image could not be built.*Going on with Java/s);
  const { services, calls } = sampleNetwork();
  const called = new Set(calls.map(([, callee]) => callee));
  const uncalled = services.filter(({ name, tier }) => tier === "store" && !called.has(name)).length;
  const answerTo = (question) => stdout.split("\n\n").find((part) => part.startsWith(question));

  expect(stdout).toMatch(new RegExp(`monitors at a cost of .* of 3,000 nodes .* leaving ${uncalled} unobserved`));
  expect(stdout).toMatch(/Keeping ([\d,]+) relationships of the type "OBSERVES": \1 created/);
  const [, observer] = /(\S+)$/.exec(answerTo("Who observes payments-db-eu?"));
  expect(calls.filter(([, callee]) => callee === "payments-db-eu")).toContainEqual([observer, "payments-db-eu"]);
  expect(answerTo("Which monitors observe the most stores?")).toMatch(/-api-\w+ +[1-7]$/);
  expect(answerTo("Which critical stores")).toMatch(/\n +billing-\S+ +billing-\S*api-/);
  expect(answerTo("How well is each tier")).toMatch(/\n +Gateway +120 +120 /);
  expect(answerTo("How well is each tier")).toMatch(/\n +Store +1080 +0 /);
  expect(answerTo("What is unobserved?")).toContain(`and ${uncalled - 6} more rows`);
  expect(answerTo("What if")).toMatch(new RegExp(`CALL domset.stats.* ${uncalled}$`, "s"));
  expect(stdout).toContain("report.html, which shows the monitors that are tagged");
  expect(stderr.match(/^domset: .*/gm)).toEqual([expect.stringContaining("taken from the run record")]);
  expect(serverFolders(TMPDIR)).toEqual([]);
});
