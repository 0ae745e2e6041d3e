import { isNumeral } from "../../../common/numeral.js";
import { extensionOf } from "../../io/output.js";
import { textLines } from "../../parsing/rows/lines.js";

/** A file not named .tgf matches only if the lines above the `#` look like nodes, and those below it join them. */
export function resemblesTgf(start: string, name: string): boolean {
  if (extensionOf(name) === "tgf") return true;
  const separator = /^[ \t]*#[ \t]*$/m.exec(start);
  if (!separator) return false;
  const nodes = rowsOf(start.slice(0, separator.index));
  const edges = rowsOf(start.slice(separator.index));
  const ids = new Set(nodes.map(([id]) => id));
  // The last line may be cut off.
  const whole = edges.length > 1 ? edges.slice(0, -1) : edges;
  const joinsNodes = edges.length > 0 && whole.every(([source, target]) => ids.has(source) && ids.has(target));
  const hasNames = nodes.every(([id]) => isNumeral(id)) && nodes.some(([, label]) => !isNumeral(label ?? ""));
  return joinsNodes && ids.size === nodes.length && (hasNames || nodes.every((words) => words.length === 1));
}

function rowsOf(text: string): string[][] {
  return textLines(text)
    .map((line) => line.trim().split(/[ \t]+/))
    .filter(([first]) => first !== "" && first !== "#");
}
