// The runs that test/neo4j/restart-cases.js takes through an outage.
import { expect, onTestFinished, vi } from "vitest";
import { clear, estimate, stats, stream, verify, write } from "../../dist/procedures/index.js";
import { domset, startDomset } from "./command.js";
import { connectWithDriver5 } from "./driver-5.js";
import { SPEED } from "./fast-clock.js";
import { expectRefusal, file } from "./files.js";
import { at, LEASE_SECONDS, REREAD, WAITED } from "./outage.js";
import { startProxy } from "./proxy.js";
import { startScheduler } from "./scheduler.js";

const KEY = { keyProperty: "id" };
const IN_BATCHES = { batchSize: 10, concurrency: 1 };
const WRITING = { ...IN_BATCHES, maxChange: 1 };
const BATCH_FLAGS = ["--max-change", "1", "--batch-size", "10", "--concurrency", "1"];
const READ = at.statement("AS successors");
const FINISH = "r.taggedAt = r.startedAt";

/** The write must finish. Unless it had to read the graph again, its summary must count what a dry run planned. */
async function expectWholeWrite({ direct, options, expectTagsRight }, driver, more, warnings = [WAITED]) {
  const all = { ...options, ...WRITING, ...more };
  const { planned, added, removed } = await write(direct, { ...all, dryRun: true });
  const summary = await write(driver, all);
  expect(summary.warnings.filter((text) => !/options differ/.test(text))).toEqual(warnings);
  if (!warnings.includes(REREAD)) {
    expect(summary).toMatchObject({
      nodePropertiesWritten: planned.propertyCount,
      nodeLabelsWritten: planned.labelCount,
      added,
      removed,
    });
    expect(summary.relationshipsWritten).toBe(planned.relationshipsWritten);
  }
  await expectTagsRight();
}

const writes =
  (moment, to, more, { warnings, connect } = {}) =>
  async (stage) =>
    expectWholeWrite(stage, stage.driverAt((await stage.proxyAt(moment))[to], connect), more, warnings);

/** A procedure that only reads must give the same values for `keys` as it does without an outage. */
const reads = (procedure, moment, to, keys) => async (stage) => {
  const options = { ...stage.options, ...(procedure !== verify && { writeLabel: undefined }) };
  const call = (driver) => procedure(driver, options).then((result) => result.summary ?? result);
  const before = await call(stage.direct);
  const after = await call(stage.driverAt((await stage.proxyAt(moment))[to]));
  for (const key of keys) expect([key, after[key]]).toEqual([key, before[key] ?? expect.anything()]);
  expect(after.warnings).toEqual([WAITED]);
};

const yieldsToAnother = (more) => async (stage) => {
  const { options, direct, stored } = stage;
  let isKeptOut = false;
  const proxy = await startProxy(stage.env, {
    async afterBatch() {
      await stage.arrive();
      isKeptOut = true;
      proxy.cutAll();
    },
    onRequest: () => isKeptOut && proxy.cutAll(),
  });
  const run = write(stage.driverAt(proxy.env), { ...options, ...WRITING, ...more });
  const refusal = expectRefusal(run, /lost its lease.*another run took over/, "FAILED");
  await Promise.race([stage.back, refusal]);
  await write(direct, { ...options, orientation: "reverse", acceptChange: true });
  const before = await stored();
  isKeptOut = false;
  await refusal;
  expect([await stored(), proxy.batches()]).toEqual([before, 1]);
};

/** `stop` must end the run before the server is back. */
const whileWaiting = (stop) => async (stage) => {
  const ended = stop(stage, await stage.proxyAt(at.commitOfBatch(2))).then(() => "ended");
  expect(await Promise.race([ended, stage.back])).toBe("ended");
};

export const ON_RESTART = {
  "write, in the checks": writes(at.statement("db.labels"), "env", {}),
  "write, taking the lease": writes(at.afterCommitOf("r.state = 'running', r.startedAt"), "routedEnv", KEY),
  "write, taking the hold on the ids": writes(at.statement("keeps element ids"), "routedEnv", {}),
  "write with a key, in the read": writes(READ, "routedEnv", KEY),
  "write without a key, in the read": writes(READ, "env", {}),
  "write with a key, after the read": writes(at.statement("SET r += $properties"), "env", KEY),
  "write without a key, after the read": writes(
    at.statement("SET r += $properties"),
    "routedEnv",
    {},
    { warnings: [WAITED, REREAD] },
  ),
  "write with a key, in batches side by side": writes(at.statement("group.values"), "routedEnv", {
    ...KEY,
    concurrency: 4,
    batchSize: 4,
  }),
  "write with a key, losing the answer to its one commit": writes(at.answerToBatch(1), "env", {
    ...KEY,
    batchSize: 1000,
    writeRelationshipType: "SEES",
  }),
  "write without a key, losing the answer to a commit": writes(
    at.answerToBatch(2),
    "env",
    {},
    { warnings: [WAITED, REREAD] },
  ),
  "write with a key, at a commit that never reaches the server": writes(at.commitOfBatch(2), "env", KEY),
  "write with driver 5, at a commit": writes(at.commitOfBatch(2), "routedEnv", KEY, { connect: connectWithDriver5 }),
  "write, in the check of the cover": writes(at.statement("observers, null AS key"), "routedEnv", {}),
  "write, finishing the record": writes(at.statement(FINISH), "env", {}),
  "write, losing the answer to its last commit": writes(at.afterCommitOf(FINISH), "routedEnv", KEY),
  "write with a key, when another run has taken over": yieldsToAnother(KEY),
  "write without a key, when another run has taken over": yieldsToAnother({}),
  stats: reads(stats, READ, "routedEnv", ["size", "relationshipCount"]),
  stream: reads(stream, at.statement("db.labels"), "env", ["size", "relationshipCount"]),
  estimate: reads(estimate, at.statement("sample odds"), "env", ["nodeCount", "relationshipCount"]),
  "verify, opening the database again": reads(verify, at.afterCommitOf("r.tableProperties", "onRequest"), "routedEnv", [
    "size",
    "staleCount",
  ]),

  async "write, waiting for a lock as the server stops"(stage) {
    const theirs = await stage.direct.session().beginTransaction();
    await theirs.run(`MATCH (n:${stage.options.nodeLabels}) SET n.id = n.id`);
    const { env } = await startProxy(
      stage.env,
      at.statement("group.values")(() => void stage.arrive()),
    );
    await expectWholeWrite(stage, stage.driverAt(env), KEY);
  },

  async "clear, losing the answer to a commit"({ direct, options: { writePrefix }, proxyAt, driverAt, record }) {
    const { nodeCount, propertyCount, labelCount } = await clear(direct, { writePrefix, dryRun: true });
    const driver = driverAt((await proxyAt(at.answerToBatch(2))).env);
    const summary = await clear(driver, { writePrefix, ...IN_BATCHES });
    expect(summary).toMatchObject({ nodeCount, propertyCount, labelCount, warnings: [WAITED] });
    expect([await record(), (await clear(direct, { writePrefix, dryRun: true })).nodeCount]).toEqual([undefined, 0]);
  },

  async "the command's report"({ flags, proxyAt }) {
    const { env } = await proxyAt(at.afterCommitOf("r.tableProperties", "onRequest"));
    const result = await domset(["report", ...flags.slice(0, 4), "--output", file("", "page.html"), "--json"], { env });
    // The night's data has changed since its tags were written, which the report says too.
    const warnings = /^domset: warning: Neo4j became[^\n]*\n(domset: warning: The tag[^\n]*\n)*$/;
    expect(result).toMatchObject({ code: 0, stderr: expect.stringMatching(warnings) });
    expect(JSON.parse(result.stdout)).toMatchObject({ showsTags: true, nodeCount: 58 });
  },

  async "the scheduler's write"({ flags, proxyAt, expectTagsRight }) {
    const { routedEnv: env } = await proxyAt(at.commitOfBatch(3));
    const timetable = ["--cron", "0 0 1 1 *", "--run-at-start", "--fresh"];
    const scheduler = await startScheduler([...flags, ...timetable, ...BATCH_FLAGS], { env });
    await vi.waitUntil(() => scheduler.logged("finished").length + scheduler.logged("failed").length > 0, 300_000);
    expect(scheduler.logged("failed")).toEqual([]);
    expect(scheduler.logged("warning").map(({ message }) => message)).toEqual([WAITED, REREAD]);
    expect(await scheduler.stop()).toMatchObject({ code: 0, stderr: "" });
    await expectTagsRight();
  },

  "SIGTERM during the wait": whileWaiting(async ({ flags }, { env }) => {
    const job = startDomset(["write", ...flags, ...BATCH_FLAGS], { env });
    onTestFinished(() => job.child.kill("SIGKILL"));
    await vi.waitUntil(() => job.seen.stderr.includes("waits for it"), 300_000);
    job.child.kill("SIGTERM");
    expect(await job.done).toMatchObject({ code: 143, stderr: expect.stringMatching(/At least 10 of.*\n.*Stopped/) });
  }),

  "an abort during the wait": whileWaiting(async ({ options, driverAt }, { routedEnv }) => {
    const stopper = new AbortController();
    const hooks = { signal: stopper.signal, onWarning: () => stopper.abort("enough") };
    await expect(write(driverAt(routedEnv), { ...options, ...WRITING }, hooks)).rejects.toBe("enough");
  }),
};

/** The server stays up in the cases below, and must end their leases and transactions within the outage. */
const expectWriteOnShortLease = (stage, driver, more, warnings) =>
  expectWholeWrite(stage, driver, { ...more, leaseSeconds: LEASE_SECONDS }, warnings);

/**
 * Two proxies play a cluster. At the second batch the leader fails as `fail` says, and for a minute there is none. Then
 * the routing table names the other.
 */
const changesLeader = (fail, more, warnings) => async (stage) => {
  let onRequest;
  const old = await startProxy(stage.env, {
    onRequest: (text, socket) => onRequest?.(text, socket),
    async afterBatch() {
      await stage.arrive();
      route({ followers: [next] });
      onRequest = fail(old);
      stage.back.then(() => route({ leader: next, followers: [next] }));
    },
  });
  const next = await startProxy(stage.env);
  const route = (table) => [old, next].map((proxy) => proxy.route(table));
  route({ leader: old, followers: [next] });
  await expectWriteOnShortLease(stage, stage.driverAt(old.routedEnv), more, warnings);
  expect([old.batches(), next.batches() > 0]).toEqual([1, true]);
};

const stepsDown = (proxy) => proxy.refuseWrites("Neo.ClientError.Cluster.NotALeader");
const dies = (proxy) => proxy.cutAll;
const HANDSHAKE = "\x60\x60\xb0\x17";
const fallsSilent = (proxy) => (text, socket) => {
  // Neo4j closes a connection that has not logged in after 30 real seconds. This scales that limit to the fast clock.
  if (text.startsWith(HANDSHAKE)) socket.setTimeout(30_000 / SPEED, () => socket.destroy());
  return proxy.closed;
};

/** From `moment` to the outage's end nothing passes, and no socket closes. Requests of that time are held for `until`. */
async function silentProxy(stage, moment, until) {
  let [hasBegun, isSilent] = [false, false];
  const proxy = await startProxy(stage.env, {
    async onRequest(text) {
      if (!hasBegun && text.includes(moment)) {
        hasBegun = true;
        await stage.arrive();
        isSilent = true;
        stage.back.then(() => {
          isSilent = false;
        });
      }
      if (isSilent) await until(proxy);
    },
  });
  return proxy;
}

export const AT_PROXY = {
  "a leader that steps down, with a key": changesLeader(stepsDown, KEY),
  "a leader that steps down, without a key": changesLeader(stepsDown, {}, [WAITED, REREAD]),
  "a leader that dies": changesLeader(dies, {}, [WAITED, REREAD]),
  "a leader that falls silent": changesLeader(fallsSilent, KEY),

  async "a database that is unavailable on a server that answers"(stage) {
    const proxy = await startProxy(stage.env, {
      async afterBatch(batch) {
        if (batch > 1) return;
        await stage.arrive();
        proxy.refuseWrites("Neo.TransientError.General.DatabaseUnavailable");
        stage.back.then(() => proxy.refuseWrites());
      },
    });
    await expectWriteOnShortLease(stage, stage.driverAt(proxy.env), KEY);
  },

  async "silence in a read"(stage) {
    const proxy = await silentProxy(stage, "AS successors", () => stage.back);
    await expectWriteOnShortLease(stage, stage.driverAt(proxy.routedEnv), {});
  },

  async "silence that outlasts the time limit of a batch"(stage) {
    const proxy = await silentProxy(stage, "group.values", () => stage.back);
    await expectWriteOnShortLease(stage, stage.driverAt(proxy.env), KEY);
  },

  async "silence after which the old connections stay dead"(stage) {
    const proxy = await silentProxy(stage, "group.values", ({ closed }) => closed);
    await expectWriteOnShortLease(stage, stage.driverAt(proxy.env), {}, [WAITED, REREAD]);
  },
};
