// The throwaway server's use of Docker, against a stand-in for the engine. test/neo4j/launcher.test.js has Java take over.
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { inProject } from "../../dist/dev/paths.js";
import { run, start } from "../support/command.js";
import { FAILED_BUILD, fakeEngine, whyNoFakeEngine } from "../support/fake-engine.js";
import { folder } from "../support/files.js";

beforeEach(({ skip }) => skip(Boolean(whyNoFakeEngine), whyNoFakeEngine));

const launch = (env) =>
  run(process.execPath, [inProject("dist/dev/neo4j/main.js")], { env: { DOMSET_NEO4J_RELEASE: "", ...env } });
const statesIn = ({ containers }) => containers.map(({ state }) => state);

/** Starts a server on the engine, in a process of its own, and goes on with `script`. */
function startServer({ env }, script) {
  const program = `
    import { once } from "node:events";
    import { startOnDocker } from "${pathToFileURL(inProject("dist/dev/neo4j/on-docker.js"))}";
    const settings = { "db.tx_log.preallocate": "false", "db.transaction.timeout": "1s" };
    const server = await startOnDocker({ version: "5.26.30", hasPlugin: true, settings, properties: {} }, 7000, "password");
    const pause = (word) => (console.log(word), once(process.stdin, "data"));
    ${script}`;
  const started = start(process.execPath, ["--input-type=module", "--eval", program], { env, input: null });
  const { child, seen } = started;
  onTestFinished(() => child.kill("SIGKILL"));
  const until = async (word) => {
    await vi.waitUntil(() => seen.stdout.includes(word) || child.exitCode !== null, 60_000);
    expect(seen.stdout, seen.stderr).toContain(word);
  };
  return { ...started, until };
}

test.each([
  ["a step of the build fails", { build: FAILED_BUILD }, /npm error network\n.*returned a non-zero code/, []],
  ["the engine refuses the build", { build: [500, { message: "no space left" }] }, /no space left/, []],
  ["Neo4j ends as it starts", { log: "Invalid setting" }, /"Started." was not received/, ["removed"]],
])("if %s, a launch that asks for Docker fails, and no older image runs", async (_, behaviour, cause, states) => {
  const engine = await fakeEngine(behaviour);
  const { code, stderr } = await launch({ ...engine.env, DOMSET_NEO4J_RUNTIME: "docker" });
  expect(stderr).toMatch(cause);
  expect(stderr).toMatch(/did not start on Docker.*unset DOMSET_NEO4J_RUNTIME to try Java.\n$/s);
  expect([code, statesIn(engine)]).toEqual([1, states]);
});

test("a release without the plugin runs from Neo4j's own image", async () => {
  const engine = await fakeEngine({ log: "No need to start" });
  await launch({ ...engine.env, DOMSET_NEO4J_RUNTIME: "docker", DOMSET_NEO4J_RELEASE: "4.4" });
  const address = expect.stringMatching(/^NEO4J_dbms_connector_bolt_advertised__address=127/);
  expect(engine).toMatchObject({
    builds: [],
    containers: [{ Image: "neo4j:4.4.44-community", Env: expect.arrayContaining([address]) }],
  });
});

test("if the image fails and there is no Java either, the message offers both cures", async () => {
  const engine = await fakeEngine({ build: FAILED_BUILD });
  const { code, stderr } = await launch({ ...engine.env, JAVA_HOME: folder() });
  expect(stderr).toMatch(/could not be built.*mend what failed on Docker, or install a JDK/s);
  expect(code).toBe(1);
});

test("a restart stays down as long as it is asked to, and keeps the port and the data", async () => {
  const engine = await fakeEngine();
  const { child, until, done } = startServer(
    engine,
    `await server.restart({ "db.transaction.timeout": "2s" }, () => pause("down"));
     await pause("up");
     await server.stop();`,
  );
  await until("down");
  expect(statesIn(engine)).toEqual(["stopped"]);
  child.stdin.write("\n");
  await until("up");
  expect(statesIn(engine)).toEqual(["stopped", "running"]);
  expect(engine.containers[1]).toMatchObject({
    Env: expect.arrayContaining(["NEO4J_db_tx__log_preallocate=false", "NEO4J_db_transaction_timeout=2s"]),
    HostConfig: { VolumesFrom: ["c0"], PortBindings: { "7687/tcp": [{ HostIp: "127.0.0.1", HostPort: "7000" }] } },
  });
  child.stdin.end("\n");
  expect([(await done).code, statesIn(engine)]).toEqual([0, ["removed", "removed"]]);

  const sent = execFileSync("tar", ["-tzf", "-"], { input: engine.builds[0], encoding: "utf8" }).split("\n");
  expect(sent).toEqual(expect.arrayContaining(["docker/neo4j.Dockerfile", "plugin/pom.xml", "dev/build.mjs"]));
  expect(sent.filter((path) => /^(node_modules|dist|plugin\/target|\.git)\//.test(path))).toEqual([]);
});

test("SIGKILL leaves no container, while another process keeps its own", async () => {
  const engine = await fakeEngine();
  const servers = [];
  for (const _ of [0, 1]) {
    servers.push(startServer(engine, 'await pause("up");'));
    await servers.at(-1).until("up");
  }
  // The remover shares standard error, so that closes when it has done.
  const kill = ({ child, done }) => child.kill("SIGKILL") && done;
  await kill(servers[1]);
  expect(statesIn(engine)).toEqual(["running", "removed"]);
  await kill(servers[0]);
  expect(statesIn(engine)).toEqual(["removed", "removed"]);
});
