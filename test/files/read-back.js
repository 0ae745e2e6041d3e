// What a file was read as.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { write } from "../../dist/procedures/index.js";
import { file, utf16, WESTERN } from "../support/files.js";

export const UNUSED_NUMBERS = expect.stringMatching(/^The numbers on the arcs .* were not used/);

/** Its ids, and its arcs as `tail>head`, sorted. They come from the new file that `write` makes. */
export async function readBack(content, name, options) {
  const path = file(content, name);
  const output = `${path}.new.gexf`;
  const { inputFormat, warnings } = await write(path, { ...options, output });
  const text = readFileSync(output, "utf8").replace(/&#(x?\w+);/g, (_, code) =>
    String.fromCodePoint(Number(`0${code}`)),
  );
  const arcs = [...text.matchAll(/source="(.*?)" target="(.*?)"/g)].flatMap(([, tail, head]) =>
    text.includes('defaultedgetype="undirected"') ? [`${tail}>${head}`, `${head}>${tail}`] : [`${tail}>${head}`],
  );
  return {
    inputFormat,
    ids: [...text.matchAll(/<node id="(.*?)"/g)].map(([, id]) => id),
    arcs: arcs.sort().join(" "),
    warnings: warnings.filter((warning) => !/only the ids and edges|numbers on the arcs/i.test(warning)),
  };
}

/** Ways to save a text that must not change its graph, each with any options that reading needs. */
export const SAVED = [
  ["with a mark and CRLF", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
  ["with CR, and no last one", (text) => text.trimEnd().replaceAll("\n", "\r")],
  ["with blanks, empty lines and DOS's end", (text) => `\n${text.replaceAll("\n", "  \n\n")}\x1a`],
  ["as UTF-16", utf16],
  ["as Latin-1", (text) => Buffer.from(text, "latin1"), WESTERN],
  ["with gzip", gzipSync],
];
