// Neo4j on this machine's Java. Maven fetches the jars once and builds the plugin, and Host.java embeds the server in a
// temporary folder.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { hasMaven, maven } from "../maven.js";
import { inProject, JAVA } from "../paths.js";
import { buildPlugin } from "../plugin/build.js";
import {
  boltPrefix,
  type Launch,
  propertyFlags,
  type Release,
  type Running,
  type Settings,
  settingsText,
} from "./server.js";

const OPENED_PACKAGES = ["java.lang", "java.nio", "java.io", "sun.nio.ch", "java.util.concurrent"];

/** What this machine lacks for running Neo4j on its own Java. */
export function missingForJava({ oldestJava }: Release): string[] {
  const modules = spawnSync(JAVA, ["--list-modules"], { encoding: "utf8" }).stdout ?? "";
  const hasJdk = Number(/^jdk\.compiler@(\d+)/m.exec(modules)?.[1]) >= oldestJava;
  return [
    ...(hasJdk ? [] : [`a JDK of Java ${oldestJava} or later (JAVA_HOME names it)`]),
    ...(hasMaven() ? [] : ["Maven"]),
  ];
}

function classpathFile(version: string): string {
  return inProject(`node_modules/.cache/domset/neo4j-${version}.classpath`);
}

function cachedClasspath(version: string): string | undefined {
  const file = classpathFile(version);
  const classpath = existsSync(file) ? readFileSync(file, "utf8").trim() : "";
  return classpath.split(delimiter).every(existsSync) ? classpath : undefined;
}

/** Fetches the jars into Maven's local repository, and saves and returns their class path. */
async function download(version: string): Promise<string> {
  const file = classpathFile(version);
  console.error(`Fetching Neo4j ${version} with Maven (about 150 MB, the first time only) ...`);
  mkdirSync(dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}`;
  const goal = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath";
  await maven(
    "dev/neo4j",
    [`-Dneo4j.version=${version}`, `-Dmdep.outputFile=${draft}`, goal],
    `fetch Neo4j ${version}`,
  );
  renameSync(draft, file);
  return readFileSync(file, "utf8").trim();
}

export async function startOnJava(
  { version, hasPlugin, settings, properties }: Launch,
  port: number,
  password: string,
): Promise<Running> {
  const classpath = cachedClasspath(version) ?? (await download(version));
  const plugin = hasPlugin && (await buildPlugin());
  const home = mkdtempSync(join(tmpdir(), "domset-neo4j-"));
  if (plugin) cpSync(plugin, join(home, "plugins/domset.jar"));
  // The file is rewritten, not appended to, since a setting that is in it twice stops the server.
  const configured: Settings = {};
  const configure = (more: Settings): void =>
    writeFileSync(join(home, "neo4j.conf"), settingsText(Object.assign(configured, more)));
  const bolt = boltPrefix(version);
  configure({
    ...settings,
    [`${bolt}.enabled`]: "true",
    [`${bolt}.listen_address`]: `127.0.0.1:${port}`,
    [`${bolt}.advertised_address`]: `127.0.0.1:${port}`,
  });

  const opens = OPENED_PACKAGES.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`);
  const flags = [...opens, ...propertyFlags({ "domset.node": process.execPath, ...properties })];
  const host = spawn(JAVA, [...flags, "--enable-native-access=ALL-UNNAMED", inProject("dev/neo4j/Host.java"), home], {
    env: { ...process.env, CLASSPATH: classpath, DOMSET_HOST_PASSWORD: password },
    // In a process group of its own, the host can still delete its folder after ours has been killed.
    detached: true,
    windowsHide: true,
  });
  let log = "";
  host.stderr.on("data", (text) => {
    log = (log + text).slice(-8000);
  });
  // A host that has died is reported by `until`.
  host.stdin.on("error", () => {});
  const exited = once(host, "close").finally(() => rmSync(home, { recursive: true, force: true }));
  const lines = createInterface({ input: host.stdout })[Symbol.asyncIterator]();

  async function until(word: "ready" | "stopped"): Promise<void> {
    for (let line = await lines.next(); !line.done; line = await lines.next()) if (line.value === word) return;
    await exited;
    throw new Error(`Neo4j did not start. Java said:\n${log}`);
  }

  await until("ready");
  return {
    async restart(more, whileDown) {
      configure(more);
      host.stdin.write("stop\n");
      await until("stopped");
      await whileDown?.();
      host.stdin.write("start\n");
      await until("ready");
    },
    async stop() {
      host.stdin.end();
      await exited;
    },
  };
}
