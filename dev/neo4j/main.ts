// `npm run neo4j`: a throwaway server until SIGINT or SIGTERM.
// The npm script uses `exec`, since a shell in between would swallow SIGINT. Windows has no `exec`, so there the
// command after the script's `||` runs.
import { messageOf } from "../../adapters/common/errors.js";
import { stopOnSignal } from "../stop-on-signal.js";
import { launchNeo4j, type Server } from "./launch.js";

let server: Server | undefined;

stopOnSignal(() => server?.stop());

try {
  server = await launchNeo4j();
  for (const [name, value] of Object.entries(server.env)) console.log(`${name}=${value}`);
  console.error(`Neo4j is running on ${server.runtime}. Ctrl-C stops it and deletes its data.`);
} catch (error) {
  console.error(messageOf(error));
  process.exit(1);
}
