// Compares runs under rules by label with a plain run. All are `stats`, so that no time for writing dilutes the ratio.
import type { Driver } from "neo4j-driver";
import { grouped } from "../../adapters/common/phrases.js";
import { tableLines } from "../../cli/table.js";
import { COMMAND } from "../../dev/paths.js";
import type { Summary } from "../../procedures/index.js";
import { measureClient, medianOf, timeCells, type Usage } from "../writes.js";
import { FLAGS, LABELS, removeTags } from "./graph.js";

const each = (flag: string, values: readonly string[]): string[] => values.flatMap((value) => [flag, value]);

// By chance, some hosts have no link from a router or a switch.
const HOSTS_FROM_DEVICES = [
  ...each("--candidate-labels", ["Router", "Switch"]),
  ...["--target-labels", "Host", "--allow-unobserved"],
];
const RULES = {
  plain: [],
  // The plain problem again, so that the difference is what the labels cost. The next two are other problems.
  "all nodes, by label": [...each("--candidate-labels", LABELS), ...each("--target-labels", LABELS)],
  "candidates, targets": HOSTS_FROM_DEVICES,
  "candidates, targets, weights": [...HOSTS_FROM_DEVICES, ...each("--label-weights", ["Router=5", "Switch=2"])],
};
const TIMES = { read: "preProcessingMillis", solve: "computeMillis", whole: "millis" } as const;
const COUNTS = { targets: "targetCount", unobserved: "unobservedCount", monitors: "size", cost: "cost" } as const;
const HEADER = ["rules", ...Object.keys(TIMES).flatMap((name) => [`${name} s`, "÷ plain"]), ...Object.keys(COUNTS)];

export async function compareLabelRules(driver: Driver, runs: number): Promise<string> {
  await removeTags(driver);
  const results = Object.entries(RULES).map(([name, flags]) => ({ name, flags, all: [] as (Summary & Usage)[] }));
  // By turns, so that the server is as warm for one as for another.
  for (let run = 0; run < runs; run++) {
    for (const { name, flags, all } of results) {
      all.push(await measureClient<Summary>(name, [COMMAND, "stats", ...FLAGS, ...flags, "--json"]));
    }
  }
  const rows = results.map(({ name, all }) => [
    name,
    ...Object.values(TIMES).flatMap((key) => timeCells(all, results[0].all, key)),
    ...Object.values(COUNTS).map((key) => grouped(medianOf(all, key))),
  ]);
  return ["Rules by label: stats", ...tableLines([HEADER, ...rows])].join("\n");
}
