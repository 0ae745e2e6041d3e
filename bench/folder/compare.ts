// `npm run bench -- FOLDER`: sizes and proofs side by side, with a row for each instance.
import { basename } from "node:path";
import { counted, grouped } from "../../adapters/common/phrases.js";
import { tableLines } from "../../cli/table.js";
import { contest, labelOf, type Result, type Settings } from "../contest.js";
import type { BestSizes } from "./best.js";
import { contradictions, type Instance, isProven, totals } from "./judge.js";

/**
 * The least width of a column, enough for 9,999,999. Rows are printed as they come, so columns cannot be fitted to
 * them.
 */
const NARROWEST = 9;

/** Gives whether all results agree with each other. */
export async function compareInstances(
  files: readonly string[],
  settings: Settings,
  bestOf: BestSizes | undefined,
): Promise<boolean> {
  const nameWidth = Math.max("instance".length, ...files.map((file) => basename(file).length));
  const instances: Instance[] = [];
  const alarms: string[] = [];
  for (const file of files) {
    const instance = { results: await contest(file, settings), best: bestOf?.(file) };
    const { results, best } = instance;
    const header = [
      "nodes",
      ...(bestOf ? ["best"] : []),
      ...results.flatMap((one) => [labelOf(one), "bound", "seconds"]),
    ];
    const print = (name: string, cells: readonly string[]): void => {
      const padded = cells.map((cell, column) => cell.padStart(Math.max(NARROWEST, header[column].length)));
      console.log([name.padEnd(nameWidth), ...padded].join("  "));
    };
    if (instances.push(instance) === 1) print("instance", header);
    print(basename(file), [
      shown(results[0].summary?.nodeCount),
      ...(bestOf ? [shown(best)] : []),
      ...results.flatMap(cellsOf),
    ]);
    for (const sentence of contradictions(instance)) {
      alarms.push(`!!! CONTRADICTION in ${basename(file)}: ${sentence}.`);
      console.log(alarms.at(-1));
    }
  }
  const published = instances.filter(({ best }) => best !== undefined).length;
  console.log(`\n${counted(files.length, "instance")}${bestOf ? `, ${grouped(published)} with a published size` : ""}`);
  console.log(tableLines(totals(instances)).join("\n"));
  // Again, as the rows may have scrolled away.
  for (const alarm of alarms) console.error(alarm);
  return alarms.length === 0;
}

function cellsOf(result: Result): string[] {
  return [shown(result.size), isProven(result) ? "proven" : shown(result.bound), (result.millis / 1000).toFixed(2)];
}

function shown(value: number | string = "-"): string {
  return typeof value === "number" ? grouped(value) : value;
}
