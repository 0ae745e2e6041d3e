// The plugin's child process, on a server with tight settings. The tests look at the child through Linux's /proc.
import { execFileSync } from "node:child_process";
import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { chosenRelease } from "../../dist/dev/neo4j/server.js";
import { COMMAND } from "../../dist/dev/paths.js";
import { buildPlugin } from "../../dist/dev/plugin/build.js";
import { domset, run } from "../support/command.js";
import { randomGraph } from "../support/graphs.js";
import { connect, databaseOn } from "../support/neo4j.js";
import { expectCypherError, openTransaction, pluginOn } from "../support/plugin.js";

const missing = [];
if (process.platform !== "linux") missing.push("Linux");
if (!chosenRelease().hasPlugin) missing.push("Neo4j 5.26 or later");
/** No proof ends this search early. */
const LONG = { nodeLabels: "Node", timeLimit: 100 };
const PROMISED_MILLIS = 2000;

export const pluginProperties = (home) => ({
  "java.io.tmpdir": home,
  "domset.node": join(home, "node"),
  // A long search takes about 240, with HiGHS.
  "domset.max_memory_mb": "320",
  "domset.max_threads": "1",
  "domset.max_solves": "1",
  "domset.max_wait_seconds": "2",
});

export function pluginFailureCases(server) {
  let [home, node, isUp, database, plugin] = [];
  const connectAnew = () => {
    database = databaseOn(connect({ disableLosslessIntegers: true, maxTransactionRetryTime: 0 }, server.env));
    plugin = pluginOn(database.cypher);
  };
  const useRealNode = () => {
    rmSync(node, { force: true });
    symlinkSync(process.execPath, node);
  };
  const useScript = (text) => {
    rmSync(node, { force: true });
    writeFileSync(node, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  };
  const about = (pid, file) => {
    try {
      return readFileSync(`/proc/${pid}/${file}`, "utf8");
    } catch {
      return "";
    }
  };
  /** Only this server unpacks its solvers in `home`. */
  const solvers = () =>
    readdirSync("/proc")
      .filter((name) => /^\d+$/.test(name) && about(name, "cmdline").includes(join(home, "domset-solver-")))
      .map(Number);
  const leftovers = () => [...solvers(), ...readdirSync(home).filter((name) => name.startsWith("domset-solver-"))];
  const expectGoneSoon = () =>
    vi.waitFor(() => expect(leftovers()).toEqual([]), { timeout: PROMISED_MILLIS, interval: 20 });
  /** Gives the solver once it has spent a second, and so is searching. */
  async function startLong(call = plugin.stats, options = LONG) {
    const outcome = call(options);
    outcome.catch(() => {});
    const isBusy = (pid) => Number(about(pid, "stat").split(" ")[13]) > 100;
    return { outcome, pid: await vi.waitUntil(() => solvers().find(isBusy), { timeout: 60_000, interval: 50 }) };
  }
  const terminateCalls = () =>
    database.cypher(
      `SHOW TRANSACTIONS YIELD transactionId AS id, currentQuery WHERE NOT currentQuery STARTS WITH 'SHOW'
       TERMINATE TRANSACTIONS id YIELD message RETURN message`,
    );

  beforeEach(({ skip }) => skip(missing.length > 0, `Watching the plugin's process takes ${missing.join(" and ")}.`));
  beforeAll(async () => {
    if (missing.length > 0 || !server.canRun) return;
    await server.reset({
      // By default Neo4j itself is up to two seconds late in timing a transaction out.
      "db.transaction.monitor.check.interval": "100ms",
      "db.memory.transaction.max": "24m",
      "dbms.memory.transaction.total.max": "36m",
    });
    home = server.folder;
    node = pluginProperties(home)["domset.node"];
    useRealNode();
    isUp = true;
    connectAnew();
    for (const seed of [2, 3]) {
      await database.load(randomGraph(2500, 8, seed));
      await database.cypher("MATCH (n:Node) REMOVE n:Node SET n:Twin");
    }
    await database.load(randomGraph(3000, 8, 1));
    await database.cypher("CREATE (:Small)-[:LINK]->(:Small)");
  });
  afterEach(async () => {
    if (!isUp) return;
    useRealNode();
    expect(await plugin.stats({ nodeLabels: "Small" }), "the server carries on").toMatchObject({ size: 1 });
    expect(leftovers()).toEqual([]);
  });
  afterAll(() => database?.driver.close());

  test("the jar holds the plugin and its solver, and nothing of Neo4j", async () => {
    const jar = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin/jar") : "jar";
    const names = execFileSync(jar, ["--list", "--file", await buildPlugin()], { encoding: "utf8" }).match(/.+/g);
    expect(names).toEqual(expect.arrayContaining(["domset/Procedures.class", "domset/solver/main.js"]));
    expect(names.filter((name) => !/^(domset|META-INF)\//.test(name))).toEqual([]);
  });

  test("it gets nothing of the call or of the server's environment, in a folder that only the server can enter", async () => {
    const { pid, outcome } = await startLong(plugin.stats, { ...LONG, writePrefix: "fromCypher" });
    const words = about(pid, "cmdline").split("\0").slice(0, -1);
    const folder = dirname(words[2]);
    expect(words).toEqual([node, "--max-old-space-size=320", join(folder, "main.js")]);
    expect(about(pid, "environ")).toMatch(/^PATH=[^\0]*\0$/);
    expect(statSync(folder).mode & 0o777).toBe(0o700);
    expect(about(pid, "oom_score_adj"), "Linux would kill it before the server").toBe("1000\n");
    await terminateCalls();
    await outcome.catch(() => {});
  });

  test("it starts no more threads than the server allows, whatever the call asks for", async () => {
    const [watcher, log] = [join(home, "watcher.cjs"), join(home, "threads.log")];
    // It claims cores enough, so that only the server's limit can hold the solver back.
    writeFileSync(
      watcher,
      `require("node:os").availableParallelism = () => 8;
       require("node:module").syncBuiltinESMExports();
       const note = (count) => require("node:fs").appendFileSync(${JSON.stringify(log)}, count + " ");
       let running = 0;
       note(running);
       process.on("worker", (worker) => {
         note(++running);
         worker.once("exit", () => running--);
       });`,
    );
    const mostThreadsOf = async (work) => {
      rmSync(log, { force: true });
      await work();
      return Math.max(...readFileSync(log, "utf8").split(" ").map(Number));
    };
    // Without a time limit the tasks follow from the graph alone, and each twin gets a thread, as the command shows.
    const args = ["--require", watcher, COMMAND, "stats", "--node-labels", "Twin", "--concurrency", "8"];
    expect(await mostThreadsOf(() => run(process.execPath, args, { env: server.env }))).toBeGreaterThan(1);
    useScript(`exec "${process.execPath}" --require "${watcher}" "$@"`);
    expect(await mostThreadsOf(() => plugin.stats({ nodeLabels: "Twin", concurrency: 8 }))).toBeLessThanOrEqual(1);
  });

  test.each([
    ["stream", () => plugin.stream],
    ["write", () => plugin.write],
    ["of", () => () => database.cypher("MATCH (a:Node)-->(b) RETURN domset.of(a, b, {timeLimit: 100})")],
  ])("a terminated %s ends it, and leaves nothing", async (_, call) => {
    const { outcome } = await startLong(call());
    await terminateCalls();
    await expectGoneSoon();
    await expectCypherError(outcome, /terminated/);
    expect([await database.records(), await database.idsWhere("n.mdsCore IS NOT NULL")]).toEqual([[], []]);
  });

  test("a time-out ends it", async () => {
    const timeout = 4000;
    const own = await openTransaction(database.driver, { timeout });
    const timedOut = sleep(timeout);
    const { outcome } = await startLong(own.stats);
    await timedOut;
    await expectGoneSoon();
    await expectCypherError(outcome, /timeout/);
  });

  test("a call waits for its turn, and gives up when none comes", async () => {
    const { outcome } = await startLong();
    await expectCypherError(plugin.stats({}), /domset.max_solves is 1. None ended within 2 s/);
    expect(solvers()).toHaveLength(1);
    await terminateCalls();
    await outcome.catch(() => {});
    const both = [plugin.stats({ nodeLabels: "Small" }), plugin.stats({ nodeLabels: "Small" })];
    expect(await Promise.all(both)).toMatchObject([{ size: 1 }, { size: 1 }]);
  });

  test.each([
    ["SIGKILL", /was killed, perhaps by the system for lack of memory/],
    ["SIGTERM", /ended with the code 143/],
  ])("its end by %s is an error of the call", async (signal, message) => {
    const { pid, outcome } = await startLong(plugin.write);
    process.kill(pid, signal);
    await expectCypherError(outcome, message);
    expect(await database.records()).toEqual([]);
  });

  test("a graph that needs more memory than it may have is an error of the call", async () => {
    const query = "MATCH (a:Node), (b:Node) RETURN a AS source, b AS target";
    await expectCypherError(plugin.stats({ query }), /not enough memory.*raise domset.max_memory_mb/);
  });

  test("so is memory outside the heap that grows past the limit", async () => {
    const ballast = join(home, "ballast.cjs");
    writeFileSync(ballast, "setTimeout(() => { globalThis.ballast = Buffer.alloc(320e6, 1); }, 1000);");
    useScript(`exec "${process.execPath}" --require "${ballast}" "$@"`);
    await expectCypherError(plugin.stats(LONG), /ran out of its 320 MB of memory/);
  });

  describe("in a container of 2,000 MB", () => {
    /** Shows the solver the files of a control group in which the server takes some, and cached files the rest. */
    function setServersMemory(bytes) {
      const [hook, stat] = [join(home, "container.cjs"), join(home, "memory.stat")];
      writeFileSync(`${stat}.new`, `anon ${bytes}\ninactive_file ${2e9 - bytes}\n`);
      renameSync(`${stat}.new`, stat);
      writeFileSync(
        hook,
        `const fs = require("node:fs"), read = fs.readFileSync;
         const group = { "/proc/self/cgroup": "0::/", "/sys/fs/cgroup/memory.max": "${2e9}", "/sys/fs/cgroup/memory.current": "${2e9}" };
         fs.readFileSync = (path, how) => group[path] ?? read(path === "/sys/fs/cgroup/memory.stat" ? "${stat}" : path, how);
         require("node:module").syncBuiltinESMExports();`,
      );
      useScript(`exec "${process.execPath}" --require "${hook}" "$@"`);
    }

    test("a graph that does not fit beside the server is refused", async () => {
      setServersMemory(1.93e9);
      const query = "MATCH (a:Node WHERE a.id < 1000), (b:Node) RETURN a AS source, b AS target";
      await expectCypherError(
        plugin.stats({ query }),
        /and 70 MB are at hand.*beside the server's heap and page cache/,
      );
    });

    test("it ends when the server grows to fill the container", async () => {
      setServersMemory(1e9);
      const { outcome } = await startLong();
      setServersMemory(1.95e9);
      await expectCypherError(outcome, /container is nearly out of memory.*beside the server's heap and page cache/);
    });
  });

  describe("a transaction that runs out of memory", () => {
    const ALL_PAIRS = "MATCH (a:Node), (b:Node)";
    const SORTED = `${ALL_PAIRS} WITH a, b ORDER BY rand()`;
    const IN_BATCHES = "holds all its changes until the commit. Use the command, which writes in batches";
    const command = async (...args) => expect(await domset(args, { env: server.env })).toMatchObject({ code: 0 });
    const countTagged = async () => (await database.idsWhere("n.mdsCore IS NOT NULL")).length;
    const inBatches = async (cypher) => {
      const session = database.driver.session();
      await session.run(`${cypher} IN TRANSACTIONS`).finally(() => session.close());
    };
    const addNodes = async (count) => {
      await inBatches(`UNWIND range(1, ${count}) AS i CALL (i) { CREATE (:Many) }`);
      onTestFinished(() => inBatches("MATCH (n:Many) CALL (n) { DELETE n }"));
    };
    /** Its code is not one that makes a driver try again. */
    const expectExplained = (call, cure) =>
      expect(call).rejects.toMatchObject({
        code: "Neo.ClientError.Procedure.ProcedureCallFailed",
        message: expect.stringMatching(`needs more memory than db.memory.transaction.max allows. .*${cure}`),
      });

    test.each([
      ["query", `${SORTED} RETURN a AS source, b AS target`],
      ["nodeQuery", `${SORTED} RETURN a AS node, b.id AS cost`],
    ])("is explained while it reads a %s", async (key, cypher) => {
      const more = key === "nodeQuery" && { nodeLabels: "Small", nodeWeightProperty: "cost" };
      await expectExplained(plugin.stream({ [key]: cypher, ...more }), "domset.stream holds.*Simplify that Cypher");
    });

    test("is explained while domset.of gathers rows", async () => {
      await expectExplained(database.cypher(`${ALL_PAIRS} RETURN domset.of(a, b)`), "domset.of holds all its rows");
    });

    test("counts the numbers on the arcs of domset.of", async () => {
      // Two million arcs take 16 MB, and their numbers as much again.
      const rows = "MATCH (a:Node {id: 0}), (b:Node {id: 1}) UNWIND range(1, 2000000) AS length";
      const sizeWith = (more) => database.cypher(`${rows} RETURN domset.of(a, b${more}).summary.size AS size`);
      expect(await sizeWith("")).toEqual([{ size: 1 }]);
      await expectExplained(sizeWith(", {maxDistance: 1}, length"), "domset.of holds all its rows");
    });

    test("is explained before the server reads too many sets", async () => {
      // Each of the 4,096 minimum sets has all 1,000 lone nodes, and one node of each of 12 pairs.
      await addNodes(1000);
      await database.cypher("UNWIND range(1, 12) AS i CREATE (a:Many)-[:LINK]->(:Many)-[:LINK]->(a)");
      onTestFinished(() => database.cypher("MATCH (:Many)-[r]->() DELETE r"));
      const counting = "CALL domset.sets({nodeLabels: 'Many', limit: 4000}) YIELD complete RETURN count(*)";
      await expectExplained(database.cypher(counting), "domset.sets holds.*Lower `limit`");
    });

    test("is explained while it writes relationships, and leaves nothing", async () => {
      const options = { nodeLabels: "Node", requiredLabels: "Node", hops: 2, writeRelationshipType: "OBSERVES" };
      await expectExplained(plugin.write(options), `domset.write ${IN_BATCHES}`);
      expect([await database.records(), await countTagged(), await database.pairsOf("OBSERVES")]).toEqual([[], 0, []]);
    });

    test.each([
      ["while it changes tags", 55_000],
      ["if only its commit would not fit", 22_000],
    ])("is explained %s, and the command does the work", async (_, count) => {
      await addNodes(count);
      await expectExplained(plugin.write({ nodeLabels: "Many" }), `domset.write ${IN_BATCHES}`);
      expect([await database.records(), await countTagged()]).toEqual([[], 0]);
      await command("write", "--node-labels", "Many");
      await expectExplained(plugin.clear(), `domset.clear ${IN_BATCHES}`);
      expect(await plugin.clear({ dryRun: true })).toMatchObject({ nodeCount: count });
      await command("clear");
    });

    test("is not refused if it just fits", async () => {
      await addNodes(13_000);
      expect(await plugin.write({ nodeLabels: "Many" })).toMatchObject({ nodePropertiesWritten: 52_000 });
      await command("clear");
    });

    test("is explained under a limit that it shares, and drivers may try again", async () => {
      const other = await openTransaction(database.driver);
      await other.cypher("CREATE ({ballast: $text})", { text: "é".repeat(9e6) });
      await expect(database.cypher(`${ALL_PAIRS} RETURN domset.of(a, b)`)).rejects.toMatchObject({
        code: expect.stringMatching(/^Neo\.TransientError\./),
        message: expect.stringMatching(/more memory than dbms.memory.transaction.total.max allows.*quieter.*domset.of/),
      });
      await expect(plugin.write({ query: `${SORTED} RETURN a AS source, b AS target` })).rejects.toMatchObject({
        code: expect.stringMatching(/^Neo\.TransientError\./),
        message: expect.stringMatching(`total.max allows.*${IN_BATCHES}`),
      });
      await other.rollback();
    });
  });

  test("a heap that runs out is an error of the call", async () => {
    useScript(`exec "${process.execPath}" --max-old-space-size=4 "$2"`);
    await expectCypherError(plugin.stats(LONG), /ran out of memory.*raise domset.max_memory_mb/);
  });

  test.each([
    ["missing", () => rmSync(node), /Node could not be started.*set domset.node/],
    ["failing at once", () => useScript("exit 3"), /ended with the code 3.*Node 20 or later/],
    ["another program", () => useScript("echo Welcome, user; sleep 60"), /does not answer as it should.*Node 20/],
  ])("a Node that is %s is an error of the call", async (_, arrange, message) => {
    arrange();
    await expectCypherError(plugin.stats({}), message);
  });

  test("a server that stops ends it", async () => {
    const { outcome } = await startLong();
    const restarted = server.restart({});
    await expectGoneSoon();
    await Promise.all([restarted, expect(outcome).rejects.toThrow()]);
    await database.driver.close();
    connectAnew();
  });

  test("a server that is killed ends it", async () => {
    const { pid } = await startLong();
    const host = Number(about(pid, "stat").split(" ")[3]);
    expect(about(host, "cmdline")).toContain(`-Ddomset.node=${node}`);
    isUp = false;
    process.kill(host, "SIGKILL");
    await expectGoneSoon();
    await server.stop();
    expect(existsSync(`/proc/${host}`)).toBe(false);
  });
}
