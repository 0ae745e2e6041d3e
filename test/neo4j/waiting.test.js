// What a run waits for, and for how long. restart-cases.js has the runs that wait a whole minute.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect as openSocket } from "node:net";
import { join } from "node:path";
import { createServer } from "node:tls";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { stats, write } from "../../dist/procedures/index.js";
import { useCertificates } from "../support/certificates.js";
import { fastClock } from "../support/fast-clock.js";
import { expectRefusal, folder } from "../support/files.js";
import { connect, env, useDatabase } from "../support/neo4j.js";
import { nextNight, OPTIONS } from "../support/night.js";
import { WAITED } from "../support/outage.js";
import { startProxy } from "../support/proxy.js";

const database = useDatabase();
const KEYED = { ...OPTIONS, keyProperty: "id", batchSize: 10, concurrency: 1, maxChange: 1 };
const NOT_A_LEADER = "Neo.ClientError.Cluster.NotALeader";

afterEach(() => vi.restoreAllMocks());

function driverAt(to, config = {}) {
  const driver = connect(config, to);
  onTestFinished(() => driver.close());
  return driver;
}

/** A run that has begun to wait ends at once, with the warning as its error. */
function impatient() {
  const stopper = new AbortController();
  return { signal: stopper.signal, onWarning: (message) => stopper.abort(new Error(message)) };
}

/** For the rest of the test, shortens the pauses between attempts, and the wait to give a lease back. */
function shortenPauses() {
  const clock = fastClock(join(folder(), "clock"));
  onTestFinished(clock.restore);
  clock.start(600_000);
}

/** Makes each second that the run waits count as `factor`. */
function hurry(factor) {
  const now = performance.now.bind(performance);
  const start = now();
  vi.spyOn(performance, "now").mockImplementation(() => start + factor * (now() - start));
}

test.each(["env", "routedEnv"])("a run gives up in the end, and says how long it waited (%s)", async (to) => {
  const night = await nextNight(database);
  shortenPauses();
  let isDown = false;
  const proxy = await startProxy(env, {
    afterBatch() {
      if (!isDown) hurry(100);
      isDown = true;
    },
    onRequest: () => isDown && proxy.cutAll(),
  });
  const warnings = [];
  const error = await write(driverAt(proxy[to]), KEYED, { onWarning: (text) => warnings.push(text) }).catch((e) => e);
  vi.restoreAllMocks();
  const [, seconds] = /was not back after ([\d,]+) seconds.*At least 10 of/.exec(error.message);
  expect([error.code, Number(seconds.replace(",", "")) >= 120, warnings]).toEqual(["FAILED", true, [WAITED]]);
  // This process knows that the run has ended, so its next one need not wait for the lease.
  await write(database.driver, OPTIONS);
  await night.expectNoHarm();
  await night.expectTagsRight();
});

test.each(["env", "routedEnv"])(
  "at the start nothing is tried again, whatever the driver's settings (%s)",
  async (to) => {
    const proxy = await startProxy(env, { onRequest: () => proxy.cutAll() });
    const driver = driverAt(proxy[to], { maxTransactionRetryTime: 600_000 });
    await expectRefusal(stats(driver, {}, impatient()), /^Cannot reach Neo4j/, "FAILED");
  },
);

test.each([
  ["Neo.ClientError.General.ForbiddenOnReadOnlyDatabase", "env", /read-only/],
  ["Neo.ClientError.General.ForbiddenOnReadOnlyDatabase", "routedEnv", /read-only/],
  ["Neo.ClientError.Security.Unauthorized", "routedEnv", /refused the username or password/],
  ["Neo.ClientError.Transaction.Terminated", "env", /Terminated/],
  ["Neo.TransientError.General.MemoryPoolOutOfMemoryError", "routedEnv", /too little memory/],
])("%s is not waited for (%s)", async (code, to, message) => {
  await database.load({ n: 1, arcs: [] });
  shortenPauses();
  const proxy = await startProxy(env, { afterRead: () => proxy.refuseWrites(code) });
  await expectRefusal(write(driverAt(proxy[to]), { keyProperty: "id" }, impatient()), message, "FAILED");
});

test("a follower is the wrong address for bolt://, but a leader that has stepped down may come back", async () => {
  const night = await nextNight(database);
  shortenPauses();
  const proxy = await startProxy(env, { afterBatch: (batch) => batch === 1 && proxy.refuseWrites(NOT_A_LEADER) });
  const driver = driverAt(proxy.env);
  proxy.refuseWrites(NOT_A_LEADER);
  await expectRefusal(write(driver, KEYED, impatient()), /read-only here.*neo4j:\/\/ finds it/, "FAILED");
  proxy.refuseWrites();
  expect(await write(driver, KEYED, { onWarning: () => proxy.refuseWrites() })).toMatchObject({ warnings: [WAITED] });
  await night.expectTagsRight();
});

test("a driver that its owner closes is not waited for", async () => {
  await database.load({ n: 2, arcs: [[0, 1]] });
  const driver = driverAt(env);
  const hooks = { ...impatient(), onProgress: ({ stage }) => stage === "Writing to Neo4j" && driver.close() };
  await expectRefusal(write(driver, { keyProperty: "id" }, hooks), /^Cannot reach Neo4j/, "FAILED");
});

describe("behind TLS", () => {
  const path = useCertificates();
  const identity = (name) => ({ cert: readFileSync(path(`${name}.crt`)), key: readFileSync(path(`${name}.key`)) });

  test("a server that comes back with an untrusted certificate is not waited for", async () => {
    await database.load({ n: 1, arcs: [] });
    shortenPauses();
    const proxy = await startProxy(env, {
      afterRead() {
        front.setSecureContext(identity("stranger"));
        proxy.cutAll();
      },
    });
    const front = createServer(identity("server"), (client) => {
      const onward = openSocket(new URL(proxy.env.NEO4J_URI).port, "127.0.0.1");
      for (const socket of [client, onward]) socket.on("error", () => client.destroy());
      client.pipe(onward).pipe(client);
    });
    await once(front.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => front.close());
    const driver = driverAt(
      { ...env, NEO4J_URI: `neo4j://127.0.0.1:${front.address().port}` },
      { encrypted: true, trust: "TRUST_CUSTOM_CA_SIGNED_CERTIFICATES", trustedCertificates: [path("authority.crt")] },
    );
    await expectRefusal(stats(driver, {}, impatient()), /not signed by a trusted authority/, "FAILED");
  });
});
