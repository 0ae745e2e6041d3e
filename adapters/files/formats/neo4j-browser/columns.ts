import { badInput } from "../../../common/errors.js";
import { quote, quoteAll } from "../../../common/phrases.js";
import { namesColumns, type Reading } from "../common/reading.js";

export const COLUMNS_SHOWN = 8;
const USUAL_PAIRS = ["", "id", "name"].flatMap((ending) =>
  ["source/target", "from/to", "src/dst", "source/destination"].map((pair) =>
    pair.split("/").map((name) => name + ending),
  ),
);

export interface Columns {
  readonly source: string;
  readonly target: string;
  /** The user named the columns in the options. */
  readonly isNamed: boolean;
}

/** The columns that hold the two ends of each arc, if there are such. */
export function endColumns(names: readonly string[], { input, options }: Reading): Columns | undefined {
  const { sourceColumn, targetColumn } = options;
  const isNamed = namesColumns(options);
  for (const [usualSource, usualTarget] of USUAL_PAIRS) {
    const [source, target] = [find(names, sourceColumn, usualSource), find(names, targetColumn, usualTarget)];
    if (source !== undefined && target !== undefined && source !== target) return { source, target, isNamed };
  }
  if (!isNamed) return undefined;
  const wanted = [sourceColumn, targetColumn].map((name, end) => (name ? quote(name) : ["a source", "a target"][end]));
  throw badInput(
    `${input.name} has no two columns for ${wanted.join(" and ")}. It has ${quoteAll(names, COLUMNS_SHOWN)}. ` +
      "Check `sourceColumn` and `targetColumn`.",
  );
}

function find(names: readonly string[], given: string | undefined, usual: string): string | undefined {
  if (given === undefined) return names.find((name) => name.toLowerCase().replace(/[\s_.]/g, "") === usual);
  return names.find((name) => name === given) ?? names.find((name) => name.toLowerCase() === given.toLowerCase());
}
