// One run of the real command, through a loopback proxy that pauses at each of its commits and may inject a fault.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { text } from "node:stream/consumers";
import pLimit from "p-limit";
import type { Server } from "../neo4j/launch.js";
import { COMMAND } from "../paths.js";

export const FAULTS = ["SIGKILL", "SIGTERM", "cut", "restart"] as const;

/** Bolt's COMMIT message, with its chunk length and end marker. */
const COMMIT = Buffer.from([0, 2, 0xb0, 0x12, 0, 0]);
/** A run that takes this long has hung. */
const MOST_MILLIS = 300_000;

export interface Fault {
  readonly kind: (typeof FAULTS)[number];
  /** The number of the commit, from 1. Reads commit too. */
  readonly commit: number;
  /** If true, the server commits and the job never hears of it. Otherwise the commit does not reach the server. */
  readonly isAfter: boolean;
}

export interface Ending {
  /** Null after SIGKILL. */
  readonly code: number | null;
  readonly stderr: string;
  readonly commits: number;
  readonly wasHit: boolean;
}

/** No commit goes to the server while `beforeCommit` runs. */
export async function runJob(
  server: Server,
  args: readonly string[],
  fault: Fault | undefined,
  beforeCommit: () => Promise<void>,
): Promise<Ending> {
  const sockets = new Set<Socket>();
  const inTurn = pLimit(1);
  const failures: unknown[] = [];
  let commits = 0;
  let strike: Promise<void> | undefined;

  async function hit({ kind }: Fault): Promise<void> {
    if (kind === "restart") await server.restart({});
    else if (kind !== "cut") job.kill(kind);
    if (kind !== "SIGTERM") for (const socket of sockets) socket.destroy();
  }

  async function forward(from: Socket, to: Socket, pause: (bytes: Buffer) => Promise<unknown>): Promise<void> {
    sockets.add(from.setNoDelay().on("error", () => {}));
    try {
      for await (const bytes of from) {
        await pause(bytes).catch((error: unknown) => failures.push(error));
        to.write(bytes);
      }
    } catch {
      // Sockets are cut on purpose.
    }
    sockets.delete(from);
    to.destroySoon();
  }

  const proxy = createServer((client) => {
    const upstream = connect(Number(new URL(server.env.NEO4J_URI).port), "127.0.0.1");
    let due: Fault | undefined;
    const hitIfDue = async (isAfter: boolean): Promise<void> => {
      if (due?.isAfter !== isAfter) return;
      strike ??= hit(due);
      await strike;
    };
    void forward(client, upstream, async (bytes) => {
      if (!bytes.includes(COMMIT)) return;
      await inTurn(async () => {
        await strike;
        await beforeCommit();
        if (++commits === fault?.commit) due = fault;
        await hitIfDue(false);
      });
    });
    void forward(upstream, client, () => hitIfDue(true));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");

  const NEO4J_URI = `bolt://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  // None of the caller's variables, which could name a real database.
  const env = { ...server.env, NEO4J_URI };
  const job = spawn(process.execPath, [COMMAND, ...args], {
    env,
    stdio: ["ignore", "ignore", "pipe"],
    timeout: MOST_MILLIS,
  });
  const [stderr, [code]] = await Promise.all([text(job.stderr), once(job, "close")]);
  await inTurn(() => strike);
  proxy.close();
  for (const socket of sockets) socket.destroy();
  if (failures.length > 0) throw failures[0];
  return { code, stderr, commits, wasHit: strike !== undefined };
}
