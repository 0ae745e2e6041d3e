// NetworkX's multiline adjacency list: a node and its number of targets, then a line for each target.
import { badInput, badLine } from "../../../common/errors.js";
import { counted, quote } from "../../../common/phrases.js";
import { hasAttributes, withoutAttributes } from "../../parsing/rows/fields.js";
import type { FileGraph, Reading } from "../common/reading.js";
import { Lists } from "./lists.js";
import { SOURCE_LINE } from "./signature.js";

export async function readMultiline(reading: Reading): Promise<FileGraph> {
  const { name } = reading.input;
  const lists = new Lists(reading);
  const { ids, edges } = lists;
  let [tail, awaited] = [-1, 0];
  let haveAttributes = false;
  await lists.read((text, line) => {
    const refusal = (expected: string): Error =>
      badLine(
        name,
        line,
        `expected ${expected}, but found ${quote(text.trim())}. Correct the line, or the count above it.`,
      );
    if (awaited === 0) {
      const [, source, count] = SOURCE_LINE.exec(text) ?? [];
      if (source === undefined) throw refusal("a node and its number of targets");
      [tail, awaited] = [ids.add(source.trim()), Number(count)];
      return;
    }
    const isMarked = hasAttributes(text);
    const target = withoutAttributes(text).replace(/^[\s"]+|[\s,;"]+$/g, "");
    // A target line without `{…}` must be one word, or it could be the next node and its count.
    if (target === "" || (!isMarked && (haveAttributes || /[\s,;]/.test(target)))) throw refusal("a target");
    haveAttributes ||= isMarked;
    edges.untyped.add(tail, ids.add(target));
    awaited--;
  });
  if (awaited > 0) {
    throw badInput(`${name} is cut off: ${quote(ids.at(tail))} lacks ${counted(awaited, "target")}. Get a whole copy.`);
  }
  return lists.finish();
}
