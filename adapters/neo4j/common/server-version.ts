// The server names its version when a connection opens, so reading it takes no procedure and no privilege.
import { failed } from "../../common/errors.js";
import type { Context } from "../../common/graph-source.js";
import type { Answer, Queries } from "./queries.js";
import { totalCount } from "./values.js";

/**
 * Before 5.3, finding a node by its element id scans all nodes. Up to this many, doing that for each takes only
 * seconds.
 */
const MOST_NODES_TO_SCAN = 2000;

/**
 * The version of the server that gave the answer, if it is older than the one given. Agents look like Neo4j/5.26.30,
 * Neo4j/5.27-aura and Neo4j/2026.08.1. Any other counts as new, and so does the plugin's server, which has none.
 */
export function versionBefore({ summary }: Answer, major: number, minor: number): string | undefined {
  const server: { readonly address?: string; readonly agent?: string } = summary.server;
  const found = /^Neo4j\/((\d+)\.(\d+)[\w.-]*)/.exec(server.agent ?? "");
  return found && (Number(found[2]) - major || Number(found[3]) - minor) < 0 ? found[1] : undefined;
}

export async function checkServerVersion(database: Queries, context: Context): Promise<void> {
  const answer = await database.ask("RETURN 1");
  // Element ids, which every run uses, came with 5.0.
  const tooOld = versionBefore(answer, 5, 0);
  if (tooOld) {
    throw failed(
      `This server is Neo4j ${tooOld}, and domset needs Neo4j 5 or later. ` +
        "Upgrade it, or export the graph and give domset the file.",
    );
  }
  const slow = versionBefore(answer, 5, 3);
  if (slow && totalCount(await database.ask("MATCH (n) RETURN count(n)")) > MOST_NODES_TO_SCAN) {
    context.warn(
      `Neo4j ${slow} scans all nodes to find one by its element id, so changing many tags is very slow in a ` +
        "database of this size. Upgrade it to 5.3 or later.",
    );
  }
}
