// A server for one test file, on Java: of another release, or with settings that name files of this machine.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { beforeEach } from "vitest";
import { missingForJava, startOnJava } from "../../dist/dev/neo4j/on-java.js";

/** Whether the release can run here. If not, the tests are skipped. */
export function skipUnlessJavaRuns(release) {
  const missing = missingForJava(release);
  beforeEach(({ skip }) => skip(missing.length > 0, `This server needs ${missing.join(" and ")}.`));
  return missing.length === 0;
}

/** Unlike the launcher, it does not try a connection, which a server that asks for TLS would refuse. */
export async function startOwnServer(release, settings = {}) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const password = randomBytes(16).toString("hex");
  const launch = { ...release, hasPlugin: false, settings: { ...release.settings, ...settings }, properties: {} };
  const env = { NEO4J_URI: `bolt://127.0.0.1:${port}`, NEO4J_USERNAME: "neo4j", NEO4J_PASSWORD: password };
  return { ...(await startOnJava(launch, port, password)), env };
}
