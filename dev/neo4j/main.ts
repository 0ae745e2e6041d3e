// `npm run neo4j`: a throwaway server until SIGINT or SIGTERM.
import { spawnSync } from "node:child_process";
import { messageOf } from "../../adapters/errors.js";
import { launchNeo4j, type Server } from "./launch.js";

let server: Server | undefined;

/** A server that is still starting ends by itself once this process is gone. */
async function stop(): Promise<void> {
  await server?.stop();
  process.exit(0);
}

/** npm starts this through a shell, which passes on no signal and may outlive npm. So both are watched. */
function startedBy(): number[] {
  const listing = spawnSync("ps", ["-o", "ppid=,args=", "-p", String(process.ppid)], { encoding: "utf8" }).stdout ?? "";
  const npm = process.env.npm_lifecycle_event && /^\s*(\d+)\s+\S*sh -c /.exec(listing)?.[1];
  return npm ? [process.ppid, Number(npm)] : [process.ppid];
}

const parents = startedBy().join();
setInterval(() => {
  if (startedBy().join() !== parents) void stop();
}, 1000);
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);

try {
  server = await launchNeo4j();
  for (const [name, value] of Object.entries(server.env)) console.log(`${name}=${value}`);
  console.error(`Neo4j is running on ${server.runtime}. Ctrl-C stops it and deletes its data.`);
} catch (error) {
  console.error(messageOf(error));
  process.exit(1);
}
