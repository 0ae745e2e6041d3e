// Adjacency lists: a node, then all its targets, in one line.
import { badInput, badLine } from "../../../common/errors.js";
import { quote } from "../../../common/phrases.js";
import { kindOf, NULL_WORDS } from "../../parsing/rows/cells.js";
import { hasAttributes, splitFields } from "../../parsing/rows/fields.js";
import { firstLines, isRow, type Line } from "../../parsing/rows/sample.js";
import type { FileGraph, Reading } from "../common/reading.js";
import { Lists } from "./lists.js";
import { hasMultilineShape } from "./signature.js";

/** As in `web: api, db` or `web -> [api, db]`. */
const LABELLED = /^\s*(.*?\S)\s*(?::(?=\s|$|\[)|->)\s*\[?(.*?)\]?\s*$/;
const HEADER = /^(node|source|id|vertex|from)\w*[\s,;|]+(neighbou?r|target|adjacen|friend|to\b)/i;

export async function readAdjacencyList(reading: Reading, start: string): Promise<FileGraph> {
  const { input, options } = reading;
  if (!options.inputFormat && hasMultilineShape(start, (text) => /^\S+\s*$/.test(text))) {
    throw badInput(
      `${input.name} may give a node's targets in its line, or their number there and one in each line below. ` +
        "Set `inputFormat` to adjlist or to multiline-adjlist.",
    );
  }
  const sample = firstLines(start).filter(isRow);
  const headerLine = sample.slice(0, 1).find(({ text }) => HEADER.test(text.replaceAll('"', "")))?.line;
  if (headerLine) reading.context.warn(`${input.name}: line ${headerLine} was skipped as a header.`);
  const split = splitterFor(sample.slice(headerLine ? 1 : 0), input.name);
  const lists = new Lists(reading);
  const { ids, edges } = lists;
  await lists.read((text, line) => {
    if (line === headerLine) return;
    const [source, ...targets] = split(text) ?? [];
    if (!source || hasAttributes(text)) {
      const problem = `${quote(text.trim())} is not a node and its targets.`;
      throw badLine(input.name, line, `${problem} Start it with an id, close its quotes, and leave out attributes.`);
    }
    const tail = ids.add(source);
    for (const target of targets) {
      if (target === "" || (options.nulls === "missing" && NULL_WORDS.includes(target))) continue;
      edges.untyped.add(tail, ids.add(target));
    }
  });
  return lists.finish();
}

type Splitter = (text: string) => string[] | undefined;

function splitterFor(sample: readonly Line[], file: string): Splitter {
  const isLabelled = sample.some(({ text }) => LABELLED.test(text));
  const partsOf = (text: string): string[] => {
    const bare = text.replace(/\s#\s.*/, "");
    return (isLabelled && LABELLED.exec(bare)?.slice(1)) || [bare];
  };
  const bare = sample.map(({ text }) =>
    partsOf(text)
      .join("\n")
      .replace(/"[^"]*"/g, "q"),
  );
  const areNumbers = bare.every((text) => text.split(/[\s,;]+/).every((word) => !word || kindOf(word) === "whole"));
  const delimiter = areNumbers ? undefined : ["\t", ";", ","].find((mark) => bare.some((text) => text.includes(mark)));
  const split: Splitter = (text) => {
    const parts = partsOf(areNumbers ? text.replaceAll(";", ",") : text);
    const fields = splitFields(parts.at(-1) ?? "", delimiter);
    return fields && parts.length > 1 ? [parts[0].replace(/^"(.*)"$/, "$1"), ...fields] : fields;
  };
  checkOneSeparator(sample, split, file);
  return split;
}

/** Refuses ids that hold a space or a comma if their parts are ids too: the file probably mixes separators. */
function checkOneSeparator(sample: readonly Line[], split: Splitter, file: string): void {
  const rows = sample.map(({ text }) => split(text) ?? []);
  const ids = new Set(rows.flat());
  const joined = [...ids].filter((id) => /[ ,;]/.test(id));
  const several = joined.filter((id) => id.split(/[ ,;]+/).some((part) => ids.has(part)));
  if (several.length === 0 || 2 * several.length < joined.length) return;
  const { text, line } = sample[rows.findIndex((row) => row.includes(several[0]))];
  if (text.includes(`"${several[0]}"`) && rows.some((row) => row.length > 2)) return;
  const cure = "Put the same separator between all ids, and quotes around an id that holds another.";
  throw badLine(file, line, `${quote(several[0])} may be one id or several. ${cure}`);
}
