import { hasAttributes } from "../../parsing/rows/fields.js";
import { firstLines, isRow } from "../../parsing/rows/sample.js";

/** A node and its number of targets. A spreadsheet may have padded the line. */
export const SOURCE_LINE = /^"?(.*[^\s,;"])"?[\s,;]+"?(\d+)"?[\s,;]*$/;

/** Goes by the file's name, or by the comments that NetworkX writes at the top. */
export function resemblesAdjacencyList(start: string, name: string): boolean {
  return /\.adj(list)?(\.gz)?$/i.test(name) || /^#.*[\r\n]+# GMT \w{3} \w{3} /.test(start);
}

export function resemblesMultiline(start: string, name: string): boolean {
  return (
    /\.multiline[_-]adjlist(\.gz)?$/i.test(name) || (start.includes("{") && hasMultilineShape(start, hasAttributes))
  );
}

/** Whether each line that has a node and a count is followed by that many lines of targets. */
export function hasMultilineShape(start: string, isTarget: (text: string) => boolean): boolean {
  let [awaited, targetCount] = [0, 0];
  for (const { text } of firstLines(start).filter(isRow)) {
    if (awaited === 0) {
      awaited = Number(SOURCE_LINE.exec(text)?.[2]);
      if (Number.isNaN(awaited)) return false;
    } else {
      if (!isTarget(text)) return false;
      awaited--;
      targetCount++;
    }
  }
  return targetCount > 0;
}
