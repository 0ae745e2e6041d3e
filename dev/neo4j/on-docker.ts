import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { Neo4jContainer } from "@testcontainers/neo4j";
import { getContainerRuntimeClient, type StartedTestContainer } from "testcontainers";
import { inProject } from "../paths.js";
import { buildImage } from "./build-image.js";
import { boltPrefix, type Launch, propertyFlags, type Running, type Settings } from "./server.js";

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
  return Object.fromEntries(Object.entries(settings).map(([name, value]) => [variableFor(name), value]));
}

/** The containers with this label go when the function that is returned is called, or when this process ends. */
function removeLater(label: string): () => Promise<void> {
  const remover = spawn(process.execPath, [inProject("dist/dev/neo4j/remove-containers.js"), label], {
    stdio: ["pipe", "ignore", "inherit"],
    // Outside our process group, it outlives a kill of the group.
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
    // A container's environment cannot change, and overrides neo4j.conf. So a new one takes over the data.
    async restart(more, whileDown) {
      Object.assign(settings, more);
      await container.stop({ remove: false, timeout: 60_000 });
      await whileDown?.();
      container = await start(container);
    },
    stop,
  };
}
