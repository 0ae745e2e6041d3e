// Neo4j on Docker. The engine builds docker/neo4j.Dockerfile, and testcontainers runs it.
// This has not been run against a real engine, only against the stand-in for its API in test/support/fake-engine.js.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { Neo4jContainer } from "@testcontainers/neo4j";
import { getContainerRuntimeClient, type StartedTestContainer } from "testcontainers";
import { inProject } from "../paths.js";
import { buildImage } from "./build-image.js";
import { boltPrefix, entriesOf, type Launch, propertyFlags, type Running, type Settings } from "./server.js";

const LABEL = "domset.throwaway";

export function dockerAnswers(): Promise<boolean> {
  return getContainerRuntimeClient().then(
    () => true,
    () => false,
  );
}

class LoopbackNeo4j extends Neo4jContainer {
  constructor(image: string, boltPort: number, dataOf?: StartedTestContainer) {
    super(image);
    // testcontainers would publish on every interface, and on a new port after each restart.
    this.hostConfig.PortBindings = {
      "7687/tcp": [{ HostIp: "127.0.0.1", HostPort: String(boltPort) }],
      "7474/tcp": [{ HostIp: "127.0.0.1", HostPort: "0" }],
    };
    if (dataOf) this.hostConfig.VolumesFrom = [dataOf.getId()];
  }
}

/** The image reads `a.b_c` from `NEO4J_a_b__c`. */
function variablesFor(settings: Settings): Record<string, string> {
  const variableFor = (name: string): string => `NEO4J_${name.replaceAll("_", "__").replaceAll(".", "_")}`;
  return Object.fromEntries(entriesOf(settings).map(([name, value]) => [variableFor(name), value]));
}

/** Returns a function that removes the containers with this label. They are also removed if this process ends. */
function removeLater(label: string): () => Promise<void> {
  const remover = spawn(process.execPath, [inProject("dist/dev/neo4j/remove-containers.js"), label], {
    stdio: ["pipe", "ignore", "inherit"],
    // In a process group of its own, it can still clean up after ours has been killed.
    detached: true,
    windowsHide: true,
  });
  const exited = once(remover, "exit");
  remover.stdin.on("error", () => {});
  return async () => {
    remover.stdin.end();
    await exited;
  };
}

export async function startOnDocker(release: Launch, port: number, password: string): Promise<Running> {
  const image = release.hasPlugin ? await buildImage(release.version) : `neo4j:${release.version}-community`;
  const bolt = boltPrefix(release.version);
  const flags = propertyFlags(release.properties).join(" ");
  const settings = {
    ...release.settings,
    [`${bolt}.advertised_address`]: `127.0.0.1:${port}`,
    ...(flags && { "server.jvm.additional": flags }),
  };
  const id = randomUUID();
  const stop = removeLater(`${LABEL}=${id}`);
  const start = (dataOf?: StartedTestContainer): Promise<StartedTestContainer> =>
    new LoopbackNeo4j(image, port, dataOf)
      .withPassword(password)
      .withLabels({ [LABEL]: id })
      .withEnvironment(variablesFor(settings))
      .start();
  let container = await start().catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  return {
    // A container's environment overrides neo4j.conf and cannot change, so a new container takes over the volumes.
    async restart(more, whileDown) {
      Object.assign(settings, more);
      await container.stop({ remove: false, timeout: 60_000 });
      await whileDown?.();
      container = await start(container);
    },
    stop,
  };
}
