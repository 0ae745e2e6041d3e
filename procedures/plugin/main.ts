// The program that the plugin starts for each call. They talk over its standard input and output.
import { rmSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { keepWithin } from "../../adapters/common/capacity.js";
import { freeInContainer } from "../../adapters/common/container-memory.js";
import { DomsetError, isOutOfMemory } from "../../adapters/common/errors.js";
import { megabytes } from "../../adapters/common/phrases.js";
import { mapStack } from "../../adapters/common/stack-trace.js";
import { Host } from "../../adapters/neo4j/plugin/host.js";
import { answerCall, type CallRequest } from "./call.js";

const MILLIS_BETWEEN_POLLS = 50;
/** The solver ends before its container is full, since the system might then kill the server with it. */
const RESERVE_BYTES = 64e6;
const cure = "Have the administrator raise domset.max_memory_mb, use the command";
const systemCure = "Have the administrator leave more memory beside the server's heap and page cache, use the command";

/** A normal exit would wait for the worker threads. */
function end(): void {
  process.kill(process.pid, "SIGKILL");
}

try {
  // When memory runs out, Linux kills the largest process, which is the server, unless another offers itself.
  if (process.platform === "linux") writeFileSync("/proc/self/oom_score_adj", "1000");
} catch {
  // A sandbox may forbid it. The limits below still hold.
}

process.on("uncaughtExceptionMonitor", mapStack);
// Standard input closes only if the server was killed. Nobody else will then delete the folder of this program.
process.stdin.once("close", () => {
  const folder = dirname(fileURLToPath(import.meta.url));
  if (basename(folder).startsWith("domset-solver-")) rmSync(folder, { recursive: true, force: true });
  end();
});

const host = new Host(process.stdin, process.stdout);
await host.greet();
const { memoryBytes, threads, ...request } = await host.receive<
  CallRequest & { memoryBytes: bigint; threads: bigint }
>();
const bytes = Number(memoryBytes);
keepWithin({ bytes, threads: Number(threads), cure, systemCure });
const outOfMemory = {
  error: `The solver ran out of its ${megabytes(bytes)} of memory. ${cure}, or solve a smaller graph.`,
};
const containerIsFull = {
  error: `The server's container is nearly out of memory, so the solver was ended. ${systemCure}, or solve a smaller graph.`,
};

// V8's own limit leaves out typed arrays and WebAssembly, which are nearly all that the solver uses.
const overrun = new Promise<object>((resolve) => {
  setInterval(() => {
    if (process.memoryUsage.rss() > bytes) resolve(outOfMemory);
    else if (freeInContainer() < RESERVE_BYTES) resolve(containerIsFull);
  }, MILLIS_BETWEEN_POLLS);
});

async function outcome(): Promise<object> {
  try {
    return { result: await answerCall(host, request) };
  } catch (error) {
    if (error instanceof DomsetError) return { error: error.message };
    if (isOutOfMemory(error)) return outOfMemory;
    throw error;
  }
}

await host.send(await Promise.race([outcome(), overrun]));
end();
