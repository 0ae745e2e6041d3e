// The one launcher of a throwaway Neo4j, behind `npm start`, `npm test` and `npm run neo4j`. The server listens on
// a free port of 127.0.0.1, with a random password. It runs on Docker if an engine answers, and otherwise, or if the
// image fails to build or start, on Java. DOMSET_NEO4J_RUNTIME allows only one of the two.
import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import neo4j, { type Config, type Driver } from "neo4j-driver";
import { messageOf } from "../../adapters/common/errors.js";
import { freePort } from "../free-port.js";
import { missingForJava, startOnJava } from "./on-java.js";
import { chosenRelease, type Launch, type Running, type Settings } from "./server.js";

export interface Server extends Running {
  readonly runtime: "docker" | "java";
  readonly env: { readonly NEO4J_URI: string; readonly NEO4J_USERNAME: string; readonly NEO4J_PASSWORD: string };
}

/** Neither Docker nor Java can be used here. A server that fails to start on one of them gives a plain `Error`. */
export class NoRuntimeError extends Error {}

export async function launchNeo4j(settings: Settings = {}, properties: Settings = {}): Promise<Server> {
  const release = chosenRelease();
  const launch = { ...release, settings: { ...release.settings, ...settings }, properties };
  const wanted = wantedRuntime();
  let dockerCure = "start a Docker engine";
  if (wanted !== "java" && (await (await import("./on-docker.js")).dockerAnswers())) {
    try {
      return await launchOn("docker", launch);
    } catch (error) {
      const failure = `Neo4j did not start on Docker. ${messageOf(error)}`;
      if (wanted === "docker") throw new Error(`${failure}\nMend that, or unset DOMSET_NEO4J_RUNTIME to try Java.`);
      console.error(`${failure}\nGoing on with Java. DOMSET_NEO4J_RUNTIME=java skips Docker.`);
      // Later launches, also by child processes, go straight to Java.
      process.env.DOMSET_NEO4J_RUNTIME = "java";
      dockerCure = "mend what failed on Docker";
    }
  }
  if (wanted === "docker") throw new Error("No Docker engine answers. Start one, or unset DOMSET_NEO4J_RUNTIME.");
  const missing = missingForJava(release);
  if (missing.length === 0) return launchOn("java", launch);
  throw new NoRuntimeError(`To run Neo4j here, ${dockerCure}, or install ${missing.join(" and ")}.`);
}

async function launchOn(runtime: Server["runtime"], launch: Launch): Promise<Server> {
  const start = runtime === "java" ? startOnJava : (await import("./on-docker.js")).startOnDocker;
  const port = await freePort();
  const env = {
    NEO4J_URI: `bolt://127.0.0.1:${port}`,
    NEO4J_USERNAME: "neo4j",
    NEO4J_PASSWORD: randomBytes(16).toString("hex"),
  };
  const running = await start(launch, port, env.NEO4J_PASSWORD);
  await untilItAnswers(env).catch(async (error: unknown) => {
    await running.stop();
    throw error;
  });
  return {
    runtime,
    env,
    stop: running.stop,
    async restart(more, whileDown) {
      await running.restart(more, whileDown);
      await untilItAnswers(env);
    },
  };
}

export function driverFor(env: Server["env"], config?: Config): Driver {
  return neo4j.driver(env.NEO4J_URI, neo4j.auth.basic(env.NEO4J_USERNAME, env.NEO4J_PASSWORD), config);
}

function wantedRuntime(): Server["runtime"] | undefined {
  const wanted = process.env.DOMSET_NEO4J_RUNTIME || undefined;
  if (wanted === undefined || wanted === "java" || wanted === "docker") return wanted;
  throw new Error("DOMSET_NEO4J_RUNTIME must be docker or java. Correct it, or unset it.");
}

async function untilItAnswers(env: Server["env"]): Promise<void> {
  const driver = driverFor(env);
  try {
    for (const deadline = Date.now() + 120_000; ; await sleep(500)) {
      try {
        await driver.executeQuery("RETURN 1", {}, { routing: "READ" });
        return;
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
    }
  } finally {
    await driver.close();
  }
}
