// Reading and tagging files, beside graphology-gexf.
import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { counted, megabytes } from "../../adapters/common/phrases.js";
import { inBlocks, writeAtomically } from "../../adapters/files/io/output.js";
import { tableLines } from "../../cli/table.js";
import { COMMAND, inProject } from "../../dev/paths.js";
import { estimate, verify, write } from "../../procedures/index.js";
import { COLUMNS, cells, type Measured, measureClient, medians } from "../writes.js";
import { gexfText } from "./graph.js";
import { compareReading } from "./reading.js";

/** graphology-gexf needs the document as a DOM, which takes some fifty times the size of the file. */
const MOST_NODES_FOR_BASELINE = 200_000;

/** The first of `nodeCounts` also sets the sizes at which reading is compared across formats. */
export async function compareOnFiles(
  nodeCounts: readonly number[],
  formats: readonly string[],
  runs: number,
  folder: string,
): Promise<void> {
  if (formats.includes("gexf")) {
    for (const nodeCount of nodeCounts) console.log(`\n${await compare(nodeCount, runs, folder)}`);
  }
  console.log(`\n${await compareReading(nodeCounts[0], formats, runs, folder)}`);
}

async function compare(nodeCount: number, runs: number, folder: string): Promise<string> {
  const [gexf, graphml, json] = ["gexf", "graphml", "json"].map((extension) => join(folder, `graph.${extension}`));
  await writeAtomically(gexf, inBlocks(gexfText(nodeCount)));
  const hasBaseline = nodeCount <= MOST_NODES_FOR_BASELINE;
  for (const output of hasBaseline ? [graphml, json] : []) await write(gexf, { algorithm: "glr", output });

  const tagging = (name: string, file: string, ...flags: string[]) => {
    const output = file.replace(/graph(?=\.\w+$)/, "tagged");
    // The GraphML and JSON inputs have the tags of `glr`, which must not change what is measured.
    const anew = ["--fresh", "--accept-change"];
    return { name, file, output, args: [COMMAND, "write", file, "--output", output, "--json", ...anew, ...flags] };
  };
  const copy = join(folder, "copy.gexf");
  const baselineArgs = ["--max-old-space-size=16000", inProject("dist/bench/files/baseline.js"), gexf, copy];
  const clients = [
    ...(hasBaseline ? [{ name: "graphology-gexf", file: gexf, output: copy, args: baselineArgs }] : []),
    tagging("GEXF", gexf),
    tagging("GEXF, hybrid", gexf, "--algorithm", "hybrid"),
    ...(hasBaseline ? [tagging("GraphML", graphml), tagging("JSON", json)] : []),
  ];
  const results = clients.map((): Measured[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, { name, args, output }] of clients.entries()) {
      // The baseline runs only once, since it takes longer than all the rest.
      if (run > 0 && output === copy) continue;
      results[index].push(await measureClient(name, args));
      const verdict = run === 0 && output !== copy ? await verify(output) : undefined;
      if (verdict && (!verdict.valid || verdict.staleCount > 0)) throw new Error(`${name} has wrong tags.`);
      rmSync(output);
    }
  }
  const baseline = hasBaseline ? medians(results[0]) : undefined;
  const rows = clients.map(({ name, file }, index) => [
    name,
    megabytes(statSync(file).size),
    ...cells(medians(results[index]), file === gexf ? baseline : undefined),
  ]);
  const { relationshipCount, memoryBytes } = await estimate(gexf);
  return [
    `Files: ${counted(nodeCount, "node")}, ${counted(relationshipCount, "arc")}`,
    ...tableLines([["client", "file", ...COLUMNS], ...rows]),
    `estimate: ${megabytes(memoryBytes)}`,
  ].join("\n");
}
