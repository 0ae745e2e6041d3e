// A throwaway Spark cluster on 127.0.0.1: a master, workers of one core each, and a Connect server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../free-port.js";
import { CONNECTOR_JAR, SPARK_HOME } from "./install.js";

const HOST = "127.0.0.1";
const MILLIS_TO_START = 240_000;
/**
 * Runs its arguments until its standard input closes, as it does if this process dies. Then it kills their whole group.
 */
const SUPERVISOR = '("$@" </dev/null; kill -9 0) & cat >/dev/null; kill -9 0';
/** Deletes the folder when its standard input closes, after a second for the supervised processes to end. */
const SWEEPER = 'cat >/dev/null; sleep 1; rm -rf "$1"';
const SMALL_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

export interface ClusterOptions {
  readonly workers?: number;
  /** Replace or add to Spark's settings. */
  readonly settings?: Readonly<Record<string, string>>;
}

export interface Cluster {
  readonly remote: string;
  /** The address of the Connect server's web pages, and of their REST API. */
  readonly pages: string;
  readonly folder: string;
  /** Each is the leader of a process group that includes the worker's executor. */
  readonly workerPids: readonly number[];
  stop(): Promise<void>;
}

interface Child {
  readonly name: string;
  readonly pid: number;
  isRunning(): boolean;
  end(): Promise<unknown>;
}

export async function launchSpark({ workers = 2, settings }: ClusterOptions = {}): Promise<Cluster> {
  const folder = mkdtempSync(join(tmpdir(), "domset-spark-"));
  const [masterPort, connectPort, pagesPort] = [await freePort(), await freePort(), await freePort()];
  const master = `spark://${HOST}:${masterPort}`;
  const pages = `http://${HOST}:${pagesPort}`;
  const lines = Object.entries({ ...settingsOf(folder, master, connectPort, pagesPort), ...settings });
  writeFileSync(join(folder, "spark-defaults.conf"), lines.map(([name, value]) => `${name} ${value}\n`).join(""));

  const sweeper = startShell("sweeper", folder, SWEEPER, [folder]);
  const start = (name: string, script: string, ...args: string[]): Child =>
    startShell(name, folder, SUPERVISOR, ["bash", join(SPARK_HOME, "bin", script), ...args]);
  const startDaemon = (name: string, type: string, ...args: string[]): Child =>
    start(name, "spark-class", `org.apache.spark.deploy.${type}`, "--host", HOST, "--webui-port", "0", ...args);
  const running: Child[] = [];
  const startWorker = (): Child => {
    const name = `worker-${running.length + 1}`;
    return startDaemon(name, "worker.Worker", "--cores", "1", "--work-dir", join(folder, name), master);
  };
  const server = "org.apache.spark.sql.connect.service.SparkConnectServer";
  const services = [
    startDaemon("master", "master.Master", "--port", `${masterPort}`),
    start("connect", "spark-submit", "--class", server, "--name", "domset", "spark-internal"),
  ];

  async function until(isReady: () => Promise<boolean> | boolean): Promise<void> {
    for (const deadline = Date.now() + MILLIS_TO_START; !(await isReady()); await sleep(200)) {
      const ended = [...services, ...running].find((child) => !child.isRunning());
      if (!ended && Date.now() < deadline) continue;
      throw new Error(`Spark did not start. It said:\n${logOf(folder, ended?.name ?? "connect").slice(-4000)}`);
    }
  }
  async function stop(): Promise<void> {
    await Promise.all([...services, ...running].map((child) => child.end()));
    await sweeper.end();
  }

  try {
    // A worker that finds no master waits for up to 15 s.
    await until(() => logOf(folder, "master").includes("ALIVE"));
    while (running.length < workers) running.push(startWorker());
    await until(() => logOf(folder, "connect").includes("Spark Connect server started"));
    await until(async () => (await executorCount(pages)) === workers);
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    remote: `sc://${HOST}:${connectPort}`,
    pages,
    folder,
    workerPids: running.map(({ pid }) => pid),
    stop,
  };
}

function settingsOf(folder: string, master: string, connectPort: number, pagesPort: number): Record<string, string> {
  mkdirSync(join(folder, "events"));
  return {
    "spark.master": master,
    "spark.jars": CONNECTOR_JAR,
    "spark.driver.host": HOST,
    "spark.connect.grpc.binding.address": HOST,
    "spark.connect.grpc.binding.port": `${connectPort}`,
    "spark.ui.port": `${pagesPort}`,
    "spark.driver.memory": "2g",
    "spark.executor.memory": "3g",
    "spark.driver.extraJavaOptions": SMALL_JVM,
    "spark.executor.extraJavaOptions": "-XX:+UseSerialGC -Xms1g",
    "spark.sql.warehouse.dir": join(folder, "warehouse"),
    "spark.sql.catalogImplementation": "in-memory",
    // The default of 200 is for many more cores.
    "spark.sql.shuffle.partitions": "8",
    "spark.master.rest.enabled": "false",
    "spark.eventLog.dir": join(folder, "events"),
  };
}

function startShell(name: string, folder: string, script: string, args: readonly string[]): Child {
  const log = openSync(join(folder, `${name}.log`), "a");
  const env = {
    ...process.env,
    SPARK_HOME,
    SPARK_CONF_DIR: folder,
    SPARK_LOCAL_IP: HOST,
    SPARK_LOCAL_DIRS: join(folder, "local"),
    SPARK_SCALA_VERSION: "2.13",
    SPARK_DAEMON_MEMORY: "512m",
    SPARK_DAEMON_JAVA_OPTS: SMALL_JVM,
    // If set, it would make spark-submit a client of another cluster.
    SPARK_REMOTE: undefined,
  };
  const child = spawn("sh", ["-c", script, "sh", ...args], {
    cwd: folder,
    env,
    detached: true,
    stdio: ["pipe", log, log],
  });
  closeSync(log);
  const exited = once(child, "exit");
  child.stdin?.on("error", () => {});
  return {
    name,
    pid: child.pid as number,
    isRunning: () => child.exitCode === null && child.signalCode === null,
    end() {
      child.stdin?.end();
      return exited;
    },
  };
}

function logOf(folder: string, name: string): string {
  return readFileSync(join(folder, `${name}.log`), "utf8");
}

/** Asks the REST API of the one application on the cluster. */
export async function askPages<Answer>(pages: string, path: string): Promise<Answer> {
  const get = async (rest: string): Promise<unknown> => (await fetch(`${pages}/api/v1/applications${rest}`)).json();
  const [{ id }] = (await get("")) as { id: string }[];
  return (await get(`/${id}/${path}`)) as Answer;
}

function executorCount(pages: string): Promise<number> {
  return askPages<{ id: string }[]>(pages, "executors").then(
    (executors) => executors.filter(({ id }) => id !== "driver").length,
    () => -1,
  );
}
