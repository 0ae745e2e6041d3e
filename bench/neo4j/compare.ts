// domset's write beside the script that a user would write, on a throwaway server, and then beside its own options.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Driver } from "neo4j-driver";
import { counted, grouped } from "../../adapters/common/phrases.js";
import { tableLines } from "../../cli/table.js";
import { COMMAND, inProject } from "../../dev/paths.js";
import { estimate, stream } from "../../procedures/index.js";
import { COLUMNS, cells, type Measured, measureClient, medians } from "../writes.js";
import { checkTags, FLAGS, onRandomDigraph, removeTags, SUBGRAPH } from "./graph.js";
import { compareLabelRules } from "./label-rules.js";
import { compareBesideWriter } from "./neighbours.js";
import { compareQueries, compareQueriesOnStar } from "./queries.js";
import { compareRelationships } from "./relationships.js";

const HEADER = ["run", "client", ...COLUMNS, "properties"];

export async function compareOnNeo4j(nodeCounts: readonly number[], runs: number, folder: string): Promise<void> {
  for (const nodeCount of nodeCounts) {
    await onRandomDigraph(nodeCount, async (driver) => {
      console.log(`\n${await compare(driver, runs, join(folder, "answer"))}`);
      console.log(`\n${await compareLabelRules(driver, runs)}`);
      console.log(`\n${await compareQueries(driver, "that graph", SUBGRAPH, runs)}`);
      console.log(`\n${await compareBesideWriter(driver)}`);
      // Last, since the relationships that it creates and deletes change the store for whatever reads it next.
      console.log(`\n${await compareRelationships(driver, runs)}`);
    });
  }
  console.log(`\n${await onRandomDigraph(0, (driver) => compareQueriesOnStar(driver, runs))}`);
}

async function compare(driver: Driver, runs: number, answer: string): Promise<string> {
  const { nodeCount, relationshipCount } = await saveAnswer(driver, answer);
  const clients = {
    baseline: ["--max-old-space-size=16000", inProject("dist/bench/neo4j/baseline.js"), answer],
    domset: [COMMAND, "write", ...FLAGS, "--json"],
  };
  const results = Object.entries(clients).map(([name, args]) => ({
    name,
    args,
    first: [] as Measured[],
    unchanged: [] as Measured[],
  }));
  // By turns, so that the server is as warm for one as for another.
  for (let run = 0; run < runs; run++) {
    for (const { name, args, first, unchanged } of results) {
      await removeTags(driver);
      first.push(await measureClient(name, args));
      unchanged.push(await measureClient(name, args));
      await checkTags(driver, name);
    }
  }
  const rows = (["first", "unchanged"] as const).flatMap((kind) =>
    results.map((result) => {
      const own = medians(result[kind]);
      return [kind, result.name, ...cells(own, medians(results[0][kind])), grouped(own.nodePropertiesWritten)];
    }),
  );
  const expected = await estimate(driver, SUBGRAPH);
  return [
    `Neo4j: ${counted(nodeCount, "node")}, ${counted(relationshipCount, "arc")}`,
    ...tableLines([HEADER, ...rows]),
    `estimate: ${counted(expected.relationshipCount, "arc")}, ${grouped(Math.round(expected.memoryBytes / 1e6))} MB`,
  ].join("\n");
}

/** Three bytes for each `id`: occupied, core, observers. */
async function saveAnswer(driver: Driver, path: string): Promise<{ nodeCount: number; relationshipCount: number }> {
  const rows = await stream(driver, { ...SUBGRAPH, keyProperty: "id" });
  const bytes = new Uint8Array(3 * rows.summary.nodeCount);
  for (const { id, occupied, core, observers } of rows) bytes.set([+occupied, +core, observers], 3 * Number(id));
  writeFileSync(path, bytes);
  return rows.summary;
}
