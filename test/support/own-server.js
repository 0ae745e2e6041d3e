// Servers for one test file. They always run on Java, since their settings name files of this machine.
import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeEach } from "vitest";
import { freePort } from "../../dist/dev/free-port.js";
import { driverFor } from "../../dist/dev/neo4j/launch.js";
import { missingForJava, startOnJava } from "../../dist/dev/neo4j/on-java.js";
import { chosenRelease } from "../../dist/dev/neo4j/server.js";

/** Without this setting, Neo4j lingers for ten seconds each time that it stops. */
export const QUICK_STOP = { "internal.dbms.bolt.netty_server_shutdown_quiet_period": "0" };

/** Returns whether the release can run here. If it cannot, the tests are skipped, except in CI, where they fail. */
export function skipUnlessJavaRuns(release) {
  const missing = process.env.CI ? [] : missingForJava(release);
  beforeEach(({ skip }) => skip(missing.length > 0, `This server needs ${missing.join(" and ")}.`));
  return missing.length === 0;
}

/** Unlike the launcher, it does not try a connection, which a server that requires TLS would refuse. */
export async function startOwnServer(release, settings = {}, properties = {}) {
  const port = await freePort();
  const password = randomBytes(16).toString("hex");
  const launch = { ...release, settings: { ...release.settings, ...settings }, properties };
  const env = { NEO4J_URI: `bolt://127.0.0.1:${port}`, NEO4J_USERNAME: "neo4j", NEO4J_PASSWORD: password };
  return { ...(await startOnJava(launch, port, password)), env };
}

/**
 * One server for several groups of tests, which each call `reset` first. From then on it has `env` and a scratch
 * `folder`. `propertiesIn` gets that folder, and gives Java's system properties, which no restart changes.
 */
export function useOwnServer(propertiesIn) {
  const release = chosenRelease();
  let running;
  const changed = new Set();
  const server = {
    canRun: skipUnlessJavaRuns(release),
    stop: () => running?.stop(),
    /** With a `port`, the server listens there until the next restart, out of reach of those who use `env`. */
    restart(settings, whileDown, port = new URL(server.env.NEO4J_URI).port) {
      for (const name of Object.keys(settings)) changed.add(name);
      return running.restart({ ...settings, "server.bolt.listen_address": `127.0.0.1:${port}` }, whileDown);
    },
    /** Starts or restarts the server with these settings and none from before, and empties its database. */
    async reset(settings, scheme = "bolt") {
      const defaults = Object.fromEntries([...changed].map((name) => [name, release.settings[name]]));
      for (const name of Object.keys(settings)) changed.add(name);
      if (running) await server.restart({ ...defaults, ...settings });
      else {
        server.folder = mkdtempSync(join(tmpdir(), "domset-test-"));
        running = await startOwnServer(release, settings, propertiesIn(server.folder));
        server.env = running.env;
      }
      const driver = driverFor({ ...server.env, NEO4J_URI: server.env.NEO4J_URI.replace("bolt", scheme) });
      await driver.executeQuery("MATCH (n) DETACH DELETE n").finally(() => driver.close());
    },
  };
  afterAll(async () => {
    await server.stop();
    if (server.folder) rmSync(server.folder, { recursive: true, force: true });
  });
  return server;
}
